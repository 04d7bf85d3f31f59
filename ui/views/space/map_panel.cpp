#include "ui/views/space/map_panel.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QLabel>
#include <QMenu>

#include "core/io/library.hpp"
#include "core/space/fit_parameters.hpp"
#include "core/util/text_file.hpp"
#include "ui/document/document.hpp"
#include "ui/document/locator.hpp"
#include "ui/document/paths.hpp"
#include "ui/document/storage.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/dialogs.hpp"
#include "ui/widgets/events.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/parameter_form.hpp"
#include "ui/widgets/thumbnail.hpp"

namespace qap::ui {
namespace {

constexpr int previewSide = 96;
constexpr int plainChoices = 3;  ///< In both menus, before the features or the algorithms.

space::Work workOf(const Job::Context& context) {
    return {0, context.stop(), [context](double share) { context.report(share); }};
}

}  // namespace

MapPanel::MapPanel(Document* document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      map_(new SpaceMap(document->locator(), false)),
      colouring_(
          named(new QComboBox, "space-colouring", tr("Colour"), tr("What the instances' colours show."))),
      regions_(named(new QComboBox, "space-regions", tr("Footprints"),
                     tr("The regions in which the map predicts a solver to be good or best."))),
      boundary_(named(new QCheckBox(tr("Boundary")), "space-boundary", tr("Boundary"),
                      tr("How far instances could lie, given the features' ranges and correlations."))),
      directions_(named(new QCheckBox(tr("Features")), "space-directions", tr("Features' directions"),
                        tr("The direction in which each feature moves an instance as it grows."))),
      note_(makeLabel({}, "muted")),
      previewName_(makeLabel({}, "heading")),
      previewImage_(makeLabel({})),
      job_(tr("Working on the map"), document->jobs()),
      previewing_({}, &unlisted_) {
    map_->setObjectName("space-map");
    note_->setObjectName("space-note");
    note_->setWordWrap(true);
    note_->setContentsMargins(theme().gap, 2, theme().gap, 2);
    auto* footer = new QHBoxLayout;
    footer->addWidget(note_);
    map_->addFooter(footer);
    directions_->setChecked(true);
    previewName_->setObjectName("space-preview-name");
    previewImage_->setObjectName("space-preview-image");
    previewImage_->setFixedSize(2 * previewSide + 4, previewSide);
    preview_ = cardOf({{previewName_, 0}, {previewImage_, 0}});
    preview_->setParent(map_->surface());
    preview_->setAttribute(Qt::WA_TransparentForMouseEvents);
    preview_->hide();
    for (QComboBox* menu : {colouring_, regions_}) {
        menu->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        menu->setMinimumContentsLength(10);
        connect(menu, &QComboBox::currentIndexChanged, this, &MapPanel::showLook);
    }
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(theme().gap);
    QWidget* tools = lineUp(
        Qt::Horizontal, {{lineUp(Qt::Horizontal, {{colouring_, 1}, {regions_, 1}}), 1},
                         {lineUp(Qt::Horizontal, {{boundary_, 0}, {directions_, 1}, {buildMenu(), 0}}), 0}});
    tools->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    column->addWidget(tools);
    onEvent(this, QEvent::Resize, this, [this, line = static_cast<QBoxLayout*>(tools->layout())] {
        line->setDirection(width() > 76 * fontMetrics().horizontalAdvance('0') ? QBoxLayout::LeftToRight
                                                                               : QBoxLayout::TopToBottom);
    });
    column->addWidget(map_, 1);

    // Footprints in the solvers' colours would be misread among dots in others.
    connect(colouring_, &QComboBox::activated, this, [this](int colouring) {
        if (regions_->currentIndex() <= static_cast<int>(SpaceMap::Regions::Best)) {
            regions_->setCurrentIndex(colouring == static_cast<int>(SpaceMap::Colouring::BestSolver) ? 1 : 0);
        }
    });
    connect(boundary_, &QCheckBox::toggled, this, &MapPanel::showLook);
    connect(directions_, &QCheckBox::toggled, this, &MapPanel::showLook);
    connect(document->locator(), &Locator::mapChanged, this, &MapPanel::offerChoices);
    connect(&job_, &Job::failed, this, &MapPanel::failed);
    connect(&previewing_, &Job::failed, previewImage_, &QWidget::hide);
    connect(map_, &SpaceMap::hovered, this, &MapPanel::preview);
    connect(map_, &XyPlot::clicked, this, [this](QPointF pixel) {
        if (const std::optional<space::Example> example = map_->exampleAt(pixel)) {
            emit exampleChosen(*example);
        } else if (document_->locator()->map()) {
            emit spotChosen(map_->pointAt(pixel));
        }
    });
    offerChoices();
}

QWidget* MapPanel::buildMenu() {
    auto* menu = new QMenu(this);
    const QString filter = tr("Maps (*.qapspace)");
    const auto fitTo = [this](const QString& path) { askAndFit(path); };
    menu->addAction(tr("Place a folder of instances…"), this, [this] {
        chooseFolder(this, tr("A folder of instances"), [this](const QString& path) { cover({path}); });
    });
    menu->addAction(tr("Take the folder off the map"), this, [this] {
        look_.coverage.reset();
        showCoverage();
    });
    menu->addSeparator();
    menu->addAction(tr("Fit to an experiment…"), this,
                    [=, this] { chooseFolder(this, tr("A folder of results"), fitTo); });
    menu->addAction(tr("Fit to a metadata.csv…"), this,
                    [=, this] { chooseFile(this, tr("MATILDA metadata"), tr("Tables (*.csv)"), fitTo); });
    menu->addAction(tr("Open a map…"), this, [=, this] {
        chooseFile(this, tr("Open a map"), filter, [this](const QString& path) { openMap(path); });
    });
    menu->addAction(tr("Save this map…"), this, [=, this] {
        chooseOutput(this, tr("Save the map"), filter, "map.qapspace",
                     [this](const QString& path) { saveMap(path); });
    });
    menu->addAction(tr("Back to the ready map"), this,
                    [this] { takeMap([](const auto&, const auto&) { return space::readyMap(); }); });
    QPushButton* button = makeButton("space-menu", tr("Map"),
                                     tr("Places your instances on the map, or fits, opens or saves one."));
    button->setMenu(menu);
    return button;
}

void MapPanel::offerChoices() {
    const space::ModelPtr& model = document_->locator()->map();
    const QSignalBlocker quietColouring(colouring_);
    const QSignalBlocker quietRegions(regions_);
    const std::array chosen{colouring_->currentData(), regions_->currentData()};
    colouring_->clear();
    regions_->clear();
    addChoices(colouring_, {{"family", tr("Colour: family")},
                            {"best", tr("Colour: best solver")},
                            {"difficulty", tr("Colour: difficulty")}});
    addChoices(
        regions_,
        {{"none", tr("No footprints")}, {"best", tr("Footprints: best")}, {"hard", tr("Footprint: hard")}});
    for (std::size_t k = 0; model && k < model->data.features.size(); ++k) {
        const std::string& name = model->data.features[k].name;
        colouring_->addItem(featureLabel(name), QString::fromStdString("feature/" + name));
    }
    for (std::size_t k = 0; model && k < model->data.algorithms.size(); ++k) {
        const std::string& name = model->data.algorithms[k].name;
        regions_->addItem(tr("Good for %1").arg(solverLabel(name)), QString::fromStdString("good/" + name));
    }
    for (const auto& [menu, id] : {std::pair(colouring_, chosen[0]), {regions_, chosen[1]}}) {
        const int index = menu->findData(id);
        menu->setCurrentIndex(index >= 0 ? index : menu->findData("best"));
    }
    look_ = {};
    showCoverage();
}

void MapPanel::showLook() {
    look_.colouring = static_cast<SpaceMap::Colouring>(std::min(colouring_->currentIndex(), plainChoices));
    look_.feature = std::max(0, colouring_->currentIndex() - plainChoices);
    look_.regions = static_cast<SpaceMap::Regions>(std::min(regions_->currentIndex(), plainChoices));
    look_.algorithm = regions_->currentIndex() - plainChoices;
    look_.boundary = boundary_->isChecked();
    look_.directions = directions_->isChecked();
    map_->setLook(look_);
}

void MapPanel::showSearch(std::optional<space::Point> spot, const std::vector<space::Point>& population) {
    look_.spot = spot;
    look_.population = population;
    showLook();
}

void MapPanel::showCoverage() {
    note_->setText(
        tr("Click an instance to open it, or an empty spot to aim Evolve at it. Drop a folder to see "
           "what it covers. The axes are fitted to these instances, and are not the paper's."));
    note_->setToolTip({});
    if (const auto& coverage = look_.coverage) {
        QStringList missed;
        for (const std::string& source : coverage->missed) {
            missed << QString::fromStdString(source);
        }
        const auto unseen = std::count_if(coverage->placed.begin(), coverage->placed.end(),
                                          [](const auto& entry) { return !entry.second.unseen.empty(); });
        note_->setText(tr("Your %1 instances lie near %2 % of the map's; %3 are outside what it has seen.")
                           .arg(coverage->placed.size())
                           .arg(qRound(100 * coverage->share))
                           .arg(unseen) +
                       (missed.isEmpty() ? "" : tr(" Mostly missed: %1.").arg(missed.join(", "))) +
                       (coverage->remarks.empty()
                            ? ""
                            : tr(" ⚠ %1 files could not be read.").arg(coverage->remarks.size())));
        note_->setToolTip(
            coverage->remarks.empty() ? "" : plainTooltip(QString::fromStdString(coverage->remarks.front())));
    }
    showLook();
}

void MapPanel::preview(QPointF pixel) {
    const std::optional<space::Example> example = map_->exampleAt(pixel);
    map_->surface()->setCursor(example ? Qt::PointingHandCursor : Qt::CrossCursor);
    preview_->setVisible(example.has_value());
    if (!example) {
        return;
    }
    if (const QString name = QString::fromStdString(example->name); name != previewName_->text()) {
        previewName_->setText(name);
        previewImage_->clear();
        previewImage_->setVisible(example->recipe || !example->path.empty());
        previewing_.start([this, example = *example](const Job::Context& context) -> Job::Delivery {
            const InstancePtr instance = space::instanceOf(example, context.stop());
            if (!instance) {
                return {};
            }
            const Matrix flows =
                instance->planted() ? permuted(instance->b(), *instance->planted()) : instance->b();
            return [this, both = std::array{thumbnailOf(instance->a()), thumbnailOf(flows)}] {
                previewImage_->setPixmap(QPixmap::fromImage(thumbnailImage(both, previewSide)));
            };
        });
    }
    preview_->adjustSize();
    const QPoint at = pixel.toPoint();
    const QSize room = map_->surface()->size() - preview_->size() - QSize(16, 16);
    preview_->move(at.x() < room.width() ? at.x() + 14 : at.x() - 14 - preview_->width(),
                   at.y() < room.height() ? at.y() + 14 : at.y() - 14 - preview_->height());
}

void MapPanel::cover(const QStringList& paths) {
    std::vector<std::filesystem::path> native(paths.size());
    std::transform(paths.begin(), paths.end(), native.begin(), nativePath);
    emit failed({});
    job_.start(
        [this, native, shown = document_->locator()->map()](const Job::Context& context) -> Job::Delivery {
            const space::ModelPtr model = shown ? shown : space::readyMap();
            return [this, coverage = std::make_shared<const space::Coverage>(
                              coverageOf(*model, native, workOf(context)))] {
                look_.coverage = coverage;
                showCoverage();
            };
        });
}

void MapPanel::takeMap(
    const std::function<space::ModelPtr(const space::Work&, std::vector<std::string>&)>& make) {
    emit failed({});
    job_.start([this, make](const Job::Context& context) -> Job::Delivery {
        std::vector<std::string> remarks;
        const space::ModelPtr model = make(workOf(context), remarks);
        return [this, model, remarks] {
            QStringList lines;
            for (const std::string& remark : remarks) {
                lines << QString::fromStdString(remark);
            }
            if (model) {
                document_->locator()->setMap(model);
                emit document_->notice(lines.join("; "));
            }
        };
    });
}

void MapPanel::askAndFit(const QString& path) {
    auto* dialog = new QDialog(this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Fit a map"));
    dialog->setMinimumWidth(380);
    auto* form = new ParameterForm(space::fitParameters());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* column = new QVBoxLayout(dialog);
    column->addWidget(form);
    column->addWidget(buttons);
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [=, this] {
        dialog->setFocus();  // Which makes a number that is being typed count.
        fitting_ = space::optionsOf(form->values());
        dialog->accept();
        fit(path);
    });
    dialog->open();
}

void MapPanel::fit(const QString& path) {
    takeMap([file = nativePath(path), options = fitting_](const space::Work& work,
                                                          std::vector<std::string>& remarks) {
        const space::Metadata data = readMetadata(file, work.between(0, 0.5));
        return work.stopped() ? nullptr : fitModel(data, options, remarks, work.between(0.5, 1));
    });
}

void MapPanel::openMap(const QString& path) {
    takeMap([file = nativePath(path)](const auto&, const auto&) {
        return space::parseModel(readTextFile(file), file);
    });
}

void MapPanel::saveMap(const QString& path) {
    document_->storage()->write(path, [shown = document_->locator()->map()] {
        return formatModel(shown ? *shown : *space::readyMap());
    });
}

}  // namespace qap::ui
