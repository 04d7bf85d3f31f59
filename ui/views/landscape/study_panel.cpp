#include "ui/views/landscape/study_panel.hpp"

#include <QLabel>
#include <QStackedWidget>
#include <QVBoxLayout>

#include "core/landscape/random_walk.hpp"
#include "core/space/model.hpp"
#include "ui/views/landscape/pages.hpp"
#include "ui/widgets/format.hpp"

namespace qap::ui {
namespace {

constexpr std::int64_t walkSteps = 200'000;

std::optional<Relief> reliefOf(const Instance& instance, std::uint64_t seed, const Job::Context& context) {
    const std::optional<Neutrality> neutrality = sampleNeutrality(instance, {.seed = seed}, context.stop());
    if (!neutrality || instance.size() > largestBarrierTree) {
        return neutrality ? std::optional(Relief{*neutrality, nullptr}) : std::nullopt;
    }
    std::optional<BarrierTree> tree =
        barrierTreeOf(instance, context.stop(), [&](double share) { context.report(share); });
    return tree ? std::optional(Relief{*neutrality, std::make_shared<const BarrierTree>(std::move(*tree))})
                : std::nullopt;
}

}  // namespace

StudyPanel::StudyPanel(JobBoard* board, QWidget* parent)
    : QWidget(parent),

      failure_(makeLabel({}, "error")),
      pages_(new QStackedWidget),
      parts_(tr("Measuring"), board),
      picking_(tr("Descending"), board) {
    for (StudyPage* page : {makeDistancePage([this](std::int64_t run, bool start) { pick(run, start); }),
                            makeBasinsPage(), makeCostsPage(), makeRuggednessPage(), makeNetworkPage(),
                            makeFeaturesPage(), makeExactPage(), makePlateausPage()}) {
        pages_->addWidget(page);
    }

    failure_->hide();
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);

    column->addWidget(failure_);
    column->addWidget(pages_, 1);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    connect(&parts_, &Job::failed, this, [this](const QString& message) {
        failure_->setText("⚠ " + message);
        failure_->show();
    });
}

void StudyPanel::setStudy(const Study& study) {
    parts_.abandon();
    picking_.abandon();
    filling_.reset();
    study_ = study;
    draw();
}

void StudyPanel::followRoles(const SnapshotPtr& snapshot) {
    if (study_.snapshot && study_.snapshot->fingerprint == snapshot->fingerprint &&
        study_.snapshot->instance->roles() != snapshot->instance->roles()) {
        Study study = study_;
        study.snapshot = snapshot;
        study.features.reset();
        setStudy(study);
    }
}

void StudyPanel::setSurvey(const std::shared_ptr<const Survey>& survey, const QString& referenceName) {
    study_.survey = survey;
    study_.referenceName = referenceName;
}

void StudyPanel::setDesigns(const SampledDesign& own, const std::vector<SampledDesign>& others) {
    study_.name = own.name;
    study_.colour = own.colour;
    study_.others = others;
}

void StudyPanel::present(Page page, const Look& look) {
    pages_->setCurrentIndex(page);
    look_ = look;

    draw();
}

void StudyPanel::draw() {
    pages_->setVisible(study_.survey != nullptr);
    if (study_.survey) {
        static_cast<StudyPage*>(pages_->currentWidget())->present(study_, look_);
        fillIn();
    }
}

template <class T>
void StudyPanel::compute(std::shared_ptr<const T> Study::*part,
                         const std::function<std::optional<T>(const Instance&, const Job::Context&)>& work) {
    if (study_.*part) {
        return;
    }
    parts_.start([this, part, work,
                  instance = study_.snapshot->instance](const Job::Context& context) -> Job::Delivery {
        std::optional<T> result = work(*instance, context);
        if (!result) {
            return [this] {
                failure_->setText(tr("Cancelled. Come back to this page to measure again."));
                failure_->show();
            };
        }
        return [this, part, value = std::make_shared<const T>(std::move(*result))] {
            study_.*part = value;
            offerBest();
            draw();
        };
    });
}

void StudyPanel::offerBest() {
    if (study_.exact && !study_.exact->optima.empty()) {
        const ExactLandscape::Optimum& best = study_.exact->optima.front();
        emit solutionMet({permutationAt(best.rank, study_.exact->size), best.cost});
    }
    if (study_.network && !study_.network->nodes.empty()) {
        const auto& nodes = study_.network->nodes;
        emit solutionMet(std::min_element(nodes.begin(), nodes.end(), [](const auto& one, const auto& other) {
                             return one.solution.cost < other.solution.cost;
                         })->solution);
    }
}

void StudyPanel::fillIn() {
    const auto page = static_cast<Page>(pages_->currentIndex());
    if (std::exchange(filling_, page) == page) {
        return;
    }
    failure_->hide();
    const std::uint64_t seed = study_.method.seed;
    const auto reporter = [](const Job::Context& context) {
        return [&context](double share) { context.report(share); };
    };
    if (page == Ruggedness) {
        compute<std::vector<double>>(
            &Study::walk, [seed](const Instance& instance, const Job::Context& context) {
                auto walk = walkAutocorrelation(instance, instance.size(), walkSteps, seed, context.stop());
                return context.stop().stop_requested() ? std::nullopt : std::optional(std::move(walk));
            });
    } else if (page == Network) {
        compute<OptimaNetwork>(&Study::network, [=](const Instance& instance, const Job::Context& context) {
            return sampleNetwork(instance, {.seed = seed}, context.stop(), reporter(context));
        });
    } else if (page == FeatureList) {
        compute<Features>(&Study::features, [=](const Instance& instance, const Job::Context& context) {
            space::readyMap();  // The page compares with it, and must not wait for it.
            return measureFeatures(instance, {.seed = seed}, context.stop(), reporter(context));
        });
    } else if (page == Plateaus) {
        compute<Relief>(&Study::relief, [seed](const Instance& instance, const Job::Context& context) {
            return reliefOf(instance, seed, context);
        });
    } else if (page == Exact && study_.snapshot->instance->size() <= largestEnumerated) {
        compute<ExactLandscape>(&Study::exact, [=](const Instance& instance, const Job::Context& context) {
            return enumerateLandscape(instance, context.stop(), reporter(context));
        });
    }
}

void StudyPanel::pick(std::int64_t run, bool start) {
    // The sample belongs to its worker, but any start and its optimum can be worked out again.
    picking_.start([this, run, start, method = study_.method,
                    instance = study_.snapshot->instance](const Job::Context& context) -> Job::Delivery {
        const OptimaSample sample(*instance, method);
        const std::optional<Solution> solution =
            start ? Solution{sample.start(run), instance->cost(sample.start(run))}
                  : sample.optimumOf(run, context.stop());
        if (!solution) {
            return {};
        }
        return [this, run, start, chosen = std::make_shared<const Solution>(*solution)] {
            study_.chosen = chosen;
            study_.chosenRun = run;
            study_.chosenStart = start;
            draw();
        };
    });
}

}  // namespace qap::ui
