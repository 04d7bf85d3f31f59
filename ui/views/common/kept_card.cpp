#include "ui/views/common/kept_card.hpp"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QMenu>
#include <QPainter>
#include <QTimer>

#include "ui/document/document.hpp"
#include "ui/document/prober.hpp"
#include "ui/plots/heatmap_picture.hpp"
#include "ui/views/common/assessment_words.hpp"
#include "ui/views/common/kept_cells.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/events.hpp"
#include "ui/widgets/figure_table.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/panels.hpp"
#include "ui/widgets/short_label.hpp"

namespace qap::ui {
namespace {

using enum kept::Column;

constexpr int thumbnailSide = 22;
constexpr int keyWidth = 12;

}  // namespace

KeptCard::KeptCard(Document* document)
    : document_(document),
      finding_(new ShortLabel),
      bringBack_(makeButton("kept-bring-back", tr("Undo the removal"),
                            tr("Keeps the design that was last removed, again."),
                            [this] {
                                if (!removed_.empty()) {
                                    addDesign(*document_, removed_.back());
                                }
                            })),
      table_(new FigureTable(kept::columns())) {
    setProperty("role", "card");
    setObjectName("kept");
    finding_->setObjectName("kept-finding");
    bringBack_->setProperty("role", "small");
    buildTable();
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(theme().gap, 6, theme().gap, 2);
    column->setSpacing(2);
    QLabel* heading = makeLabel(tr("Kept designs"), "heading");
    heading->setIndent(3);
    column->addWidget(lineUp(Qt::Horizontal, {{heading, 0}, {finding_, 1}, {bringBack_, 0}}));
    column->addWidget(table_, 1);
    hide();

    for (const auto signal : {&Document::keptChanged, &Document::verdictChanged}) {
        connect(document, signal, this, &KeptCard::refresh);
    }
    connect(document, &Document::workReplaced, this, [this] {
        removed_.clear();
        refresh();
    });
    connect(document->prober(), &Prober::changed, this, &KeptCard::refresh);
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, &KeptCard::refresh);
}

void KeptCard::buildTable() {
    named(table_, "kept-table", tr("Kept designs"), {});
    table_->setColumnIds({"design", "optimum", "length", "tabu-hits", "tabu-moves", "tabu-gap", "bls-hits",
                          "mmas-hits", "shortcut", "radius", "optima-gap", "correlation", "ruggedness",
                          "remove"});
    table_->setOptionalColumns(
        {Ruggedness, TabuGap, OptimaGap, Correlation, Length, MmasHits, BlsHits, Optimum, Radius});
    table_->setIconSize({keyWidth + 2 * thumbnailSide + 2, thumbnailSide});
    table_->verticalHeader()->setDefaultSectionSize(thumbnailSide + 2);
    table_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    table_->viewport()->setCursor(Qt::PointingHandCursor);
    connect(table_, &QTableWidget::itemChanged, this, [this](const QTableWidgetItem* item) {
        justTicked_ = true;
        QTimer::singleShot(0, this, [this] { justTicked_ = false; });
        tickDesign(*document_, rows_.at(item->row()).fingerprint, item->checkState() == Qt::Checked);
    });
    // A second click would land on the row that has moved up, so only single ones count.
    onEvent(table_->viewport(), QEvent::MouseButtonDblClick, this, [this] { justTicked_ = true; });
    connect(table_, &QTableWidget::cellClicked, this, [this](int row, int column) {
        if (!std::exchange(justTicked_, false)) {
            choose(row, column);
        }
    });
    onEvent(table_->viewport(), QEvent::MouseButtonPress, this, [this] { justTicked_ = false; });
    table_->installEventFilter(this);
    table_->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(table_, &QWidget::customContextMenuRequested, this, &KeptCard::offerMenu);
}

bool KeptCard::eventFilter(QObject* /*watched*/, QEvent* event) {
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        choose(table_->currentRow(), Name);
    } else if (key == Qt::Key_Delete) {
        remove(table_->currentRow());
    } else {
        return false;
    }
    return true;
}

void KeptCard::offerMenu(QPoint at) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (const int row = table_->rowAt(at.y()); row >= 0) {
        menu->addAction(tr("Open this design"), this, [this, row] { choose(row, Name); })
            ->setEnabled(!rows_[row].open);
        menu->addAction(rows_[row].kept ? tr("Remove it") : tr("Keep it"), this,
                        [this, row] { choose(row, Remove); });
    }
    menu->addAction(tr("Copy the table"), this,
                    [this] { QGuiApplication::clipboard()->setText(table_->text()); });
    menu->popup(table_->viewport()->mapToGlobal(at));
}

void KeptCard::choose(int row, int column) {
    if (row < 0 || row >= std::ssize(rows_)) {
        return;
    }
    if (column != Remove) {
        if (rows_[row].kept) {
            restoreDesign(*document_, rows_[row].fingerprint);
        }
    } else if (rows_[row].kept) {
        remove(row);
    } else {
        keepOpenDesign(*document_);
    }
}

void KeptCard::remove(int row) {
    if (row >= 0 && row < std::ssize(rows_) && rows_[row].kept) {
        if (const std::optional<KeptDesign> gone = removeDesign(*document_, rows_[row].fingerprint)) {
            removed_.push_back(*gone);
        }
        refresh();
    }
}

void KeptCard::showEvent(QShowEvent* event) {
    QFrame::showEvent(event);
    refresh();
}

void KeptCard::refresh() {
    const Attachments& attachments = document_->attachments();
    std::erase_if(removed_,
                  [&](const KeptDesign& each) { return attachments.keeps(each.snapshot->fingerprint); });
    // Once none is kept, it stays only for the sake of matrices that no recipe could bring back.
    const bool wanted =
        !attachments.kept.empty() || std::ranges::any_of(removed_, [](const KeptDesign& each) {
            return !each.snapshot->instance->recipe();
        });
    if (wanted == isHidden()) {
        setVisible(wanted);
    }
    if (!isVisible()) {
        return;
    }
    rows_ = allDesigns(*document_);
    const std::vector<DesignResults> compared = comparedAmong(rows_);
    const QString finding = wordsOnComparison(compared);
    finding_->setFullText(!finding.isEmpty()    ? finding
                          : compared.size() > 1 ? (document_->prober()->job().running()
                                                       ? tr("Measuring…")
                                                       : tr("Press Measure in Design to compare them."))
                          : rows_.size() > 1
                              ? tr("Tick a design to compare it with the open one.")
                              : tr("Now change a parameter, or open another instance, to compare the two."));
    bringBack_->setVisible(!removed_.empty() && std::ssize(attachments.kept) < mostKeptDesigns);
    {
        const QSignalBlocker quiet(table_);
        table_->setRowCount(static_cast<int>(rows_.size()));
        for (int row = 0; row < table_->rowCount(); ++row) {
            showRow(row, rows_[row]);
        }
    }
    table_->makeRoomForNames();
    const auto open = std::ranges::find(rows_, true, &DesignResults::open);
    if (open != rows_.end() && std::exchange(open_, open->fingerprint) != open->fingerprint) {
        // Once the card has its new height.
        QTimer::singleShot(0, table_, [this, row = static_cast<int>(open - rows_.begin())] {
            table_->scrollToItem(table_->item(row, Name));
        });
    }
    const int frame = layout()->itemAt(0)->widget()->sizeHint().height() + 14 +
                      table_->horizontalHeader()->sizeHint().height();
    const int line = table_->verticalHeader()->defaultSectionSize();
    setMinimumHeight(frame + line * std::min(2, table_->rowCount()));
    if (const int whole = frame + line * table_->rowCount(); whole != maximumHeight()) {
        setMaximumHeight(whole);
        // A low window shows fewer rows at first.
        const int rows = std::max(4, window()->height() / (7 * line));
        if (auto* panels = qobject_cast<Panels*>(parentWidget())) {
            panels->setLength(this, std::min(whole, frame + line * rows));
        }
    }
}

void KeptCard::showRow(int row, const DesignResults& design) {
    table_->setRow(row, kept::cellsOf(design, document_->prober()->job().running() ? "…" : "–"));
    QTableWidgetItem* name = table_->item(row, Name);
    const QIcon icon = thumbnailOf(design);
    if (name->icon().cacheKey() != icon.cacheKey()) {
        name->setIcon(icon);
    }
    name->setData(Qt::CheckStateRole,
                  design.kept ? QVariant(design.ticked ? Qt::Checked : Qt::Unchecked) : QVariant());
    table_->item(row, Remove)
        ->setToolTip(design.kept ? tr("Removes it from the kept designs.")
                                 : tr("Keeps the open design (F8)."));
    table_->item(row, Remove)->setForeground(design.kept ? theme().mutedText : theme().accent);
    for (int column = 0; column < table_->columnCount(); ++column) {
        table_->item(row, column)->setBackground(design.open ? QBrush(theme().grid) : QBrush());
    }
}

QIcon KeptCard::thumbnailOf(const DesignResults& design) {
    constexpr int density = 2;
    constexpr int side = density * thumbnailSide;
    constexpr std::size_t mostCached = 32;
    if (thumbnails_.size() > mostCached) {
        thumbnails_.clear();
    }
    QIcon& icon = thumbnails_[{design.snapshot->fingerprint, design.colour.rgb()}];
    if (!icon.isNull()) {
        return icon;
    }
    const Snapshot& snapshot = *design.snapshot;
    const int size = snapshot.instance->size();
    const Permutation order = snapshot.reference ? snapshot.reference->permutation : identity(size);
    QPixmap pixmap(density * table_->iconSize());
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    painter.fillRect(0, 0, density * (keyWidth - 4), side, design.colour);
    for (const int k : {0, 1}) {
        HeatmapContent content{.size = size, .value = [&](int i, int j) {
                                   return k == 0 ? snapshot.instance->a()(i, j)
                                                 : snapshot.instance->b()(order[i], order[j]);
                               }};
        content.scaleTo(k == 0 ? snapshot.profile.a : snapshot.profile.b);
        // Of a large matrix the corner, where the blocks still show.
        const int shown = std::min(size, 2 * side);
        painter.drawImage(density * keyWidth + k * (side + 2 * density), 0,
                          HeatmapPicture{content, QRectF(0, 0, shown, shown), {}}.cellImage(side));
    }
    painter.end();
    icon = QIcon(pixmap);
    icon.addPixmap(pixmap, QIcon::Selected);
    return icon;
}

}  // namespace qap::ui
