#include "core/learn/slide_findings.hpp"

#include <algorithm>

#include "core/generate/generator.hpp"
#include "core/io/instance_reading.hpp"
#include "core/learn/playground.hpp"
#include "core/model/fixed.hpp"
#include "core/model/objective.hpp"
#include "core/prove/gilmore_lawler.hpp"
#include "core/prove/prove.hpp"
#include "core/structure/symmetries.hpp"
#include "core/util/cancellation.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

constexpr int largestSpreadInFull = 8;
constexpr int largestAssembled = 128;
constexpr int largestBranched = 40;
constexpr int largestSettled = 12;

template <class T>
std::shared_ptr<const T> unlessStopped(std::optional<T> result) {
    if (!result) {
        throw Cancelled();
    }
    return std::make_shared<const T>(std::move(*result));
}

OpenedInstance instanceOf(const SlideSubject& subject, const std::stop_token& stop) {
    OpenedInstance opened;
    if (const auto* playground = std::get_if<PlaygroundChoice>(&subject)) {
        opened.instance =
            std::make_shared<const Instance>(oneWayPlayground(playground->size, playground->seed));
    } else if (const auto* recipe = std::get_if<Recipe>(&subject)) {
        opened.instance = generate(*recipe, stop).instance;
    } else {
        const CancellationScope scope(stop);
        opened = readInstance(std::get<std::filesystem::path>(subject));
    }
    throwIfStopped(stop);
    if (opened.instance->objectives() > 1) {
        opened.instance = std::make_shared<const Instance>(objectiveOf(*opened.instance, 0));
    }
    if (!opened.instance->fixed().empty()) {  // Landscapes go through all solutions, so searches must too.
        opened.instance = std::make_shared<const Instance>(withFixed(*opened.instance, {}));
    }
    return opened;
}

std::vector<Cost> spreadOf(const Instance& instance, const std::stop_token& stop) {
    std::vector<Cost> costs;
    const int size = instance.size();
    if (size <= largestSpreadInFull) {
        Permutation p = identity(size);
        do {
            costs.push_back(instance.cost(p));
        } while (std::next_permutation(p.begin(), p.end()));
    } else {
        Random random(1);
        while (std::ssize(costs) < std::clamp(100'000'000 / (size * size), 100, 10'000)) {
            costs.push_back(instance.cost(randomPermutation(size, random)));
            throwIfStopped(stop);
        }
    }
    std::sort(costs.begin(), costs.end());
    return costs;
}

class Finder {
public:
    Finder(const Slide& slide, SlideFindings& found, const std::stop_token& stop)
        : slide_(slide), instance_(*found.instance), found_(found), stop_(stop) {}

    void add(SlidePart part) {
        switch (part) {
            case SlidePart::Search:
                break;
            case SlidePart::Exact:
                enumerate();
                break;
            case SlidePart::Barriers:
                found_.barriers = unlessStopped(barrierTreeOf(instance_, stop_));
                takeOptimum(found_.barriers->valleys.front().rank);
                break;
            case SlidePart::Spread:
                found_.spread = spreadOf(instance_, stop_);
                break;
            case SlidePart::Assembly:
                if (!instance_.recipe() || instance_.size() > largestAssembled) {
                    throw InputError("frames need a composite recipe, up to N = " +
                                     std::to_string(largestAssembled));
                }
                found_.frames = assemblyOf(*instance_.recipe());
                break;
            case SlidePart::Sample:
                sample();
                break;
            case SlidePart::Funnel:
                sampleNearReference();
                break;
            case SlidePart::Neutrality:
                found_.neutrality = sampleNeutrality(instance_, {}, stop_);
                break;
            case SlidePart::Network:
                found_.network = std::make_shared<const OptimaNetwork>(sampleNetwork(instance_, {}, stop_));
                for (const OptimaNetwork::Node& node : found_.network->nodes) {
                    found_.verdict.offer(node.solution);
                }
                break;
            case SlidePart::Race:
                runRace();
                break;
            case SlidePart::Trajectories:
                found_.trajectories = unlessStopped(
                    trajectoryNetworkOf(found_.race.standings, slide_.number("trajectory-radius"), stop_));
                break;
            case SlidePart::Bound:
                bound();
                break;
            case SlidePart::Proof:
                runProof();
                break;
        }
        throwIfStopped(stop_);
    }

private:
    void takeOptimum(int rank) {
        const Permutation p = permutationAt(rank, instance_.size());
        found_.verdict.offer({p, instance_.cost(p)});
        found_.verdict.raise(instance_.cost(p), "enumeration");
    }

    void enumerate() {
        found_.exact = unlessStopped(enumerateLandscape(instance_, stop_));
        takeOptimum(found_.exact->optima.front().rank);
        if (instance_.size() <= largestAtlas) {
            found_.atlas = std::make_shared<const Atlas>(atlasOf(instance_, *found_.exact));
        }
    }

    void sample() {
        OptimaSample sample(instance_, {});
        sample.extendTo(slide_.number("starts"), 0, stop_);
        throwIfStopped(stop_);
        found_.survey =
            std::make_shared<const Survey>(surveyOf(sample, found_.verdict.reference, Symmetries(instance_)));
        found_.verdict.offer(found_.survey->best);
    }

    void sampleNearReference() {
        if (!found_.verdict.reference) {
            throw InputError("a funnel needs an instance with a planted or a given solution");
        }
        found_.funnel = sampleFunnel(instance_, found_.verdict.reference->permutation, {}, stop_);
    }

    void runRace() {
        for (const std::string& solver : slide_.solvers()) {
            found_.entrants.push_back({solver});
        }
        found_.race = race(instance_,
                           {.entrants = found_.entrants,
                            .repeats = slide_.number("runs"),
                            .budget = {.moves = slide_.number("budget")},
                            .keepsPaths = true},
                           stop_);
        throwIfStopped(stop_);
        found_.verdict.offer(*found_.race.best);
        if (instance_.size() <=
            largestSettled) {  // Or its hits would be none in the window, which knows the optimum.
            runProof();
        }
    }

    void bound() {
        const std::unique_ptr<Subproblem> root = gilmoreLawlerRoot(instance_);
        found_.bound = root->bound(stop_);
        throwIfStopped(stop_);
        for (int k = 0; instance_.size() > 1 && instance_.size() <= largestBranched && k < instance_.size();
             ++k) {
            found_.branches.push_back(
                std::max(root->child(0, k)->bound(stop_).value_or(0), found_.bound.value_or(0)));
        }
    }

    void runProof() {
        const Proof proof =
            prove(instance_,
                  {.candidate = found_.verdict.best, .seconds = 1.0 * slide_.number("seconds"), .threads = 1},
                  stop_);
        throwIfStopped(stop_);
        found_.verdict.offer(proof.best);
        found_.verdict.raise(proof.lowerBound, proof.method);
        found_.nodes = proof.nodes;
    }

    const Slide& slide_;
    const Instance& instance_;
    SlideFindings& found_;
    const std::stop_token& stop_;
};

}  // namespace

SlideFindings findingsOf(const Slide& slide, const std::stop_token& stop,
                         const std::function<void(double)>& progress) {
    int line = slide.subjectLine;
    try {
        const OpenedInstance opened = instanceOf(slide.subject, stop);
        line = slide.line;
        SlideFindings found{opened.instance, Verdict::initial(*opened.instance, opened.solution),
                            exactMeasures(*opened.instance)};
        Finder finder(slide, found, stop);
        double done = 0;
        for (const SlidePart part : slide.parts) {
            if (progress) {
                progress(++done / static_cast<double>(slide.parts.size() + 1));
            }
            line = slide.partLines.contains(part) ? slide.partLines.at(part) : slide.line;
            finder.add(part);
        }
        return found;
    } catch (const InputError& error) {
        throw InputError(error.what(), {}, line);
    }
}

std::vector<std::string> unsuitedPanelsOf(const Slide& slide, const Instance& instance) {
    std::vector<std::string> causes;
    for (const std::string& panel : slide.panels) {
        const int largest = panel == "basins"     ? largestAtlas
                            : panel == "branches" ? largestBranched
                                                  : instance.size();
        if (instance.size() > largest) {
            causes.push_back(panel + " is only drawn up to N = " + std::to_string(largest));
        } else if (panel == "mask" && instance.blocks() == nullptr) {
            causes.emplace_back("mask needs a composite instance");
        }
    }
    return causes;
}

bool sameFindings(const Slide& one, const Slide& other) {
    static const std::vector<std::string> used{"starts", "solvers",           "runs",
                                               "budget", "trajectory-radius", "seconds"};
    return one.subject == other.subject && one.parts == other.parts &&
           std::ranges::all_of(
               used, [&](const std::string& name) { return one.values.at(name) == other.values.at(name); });
}

Stepper::Method methodOf(const Slide& slide) {
    return static_cast<Stepper::Method>(std::ranges::find(stepperMethods, slide.word("method")) -
                                        stepperMethods.begin());
}

Stepper searchOf(const Slide& slide, const InstancePtr& instance) {
    const Permutation start = facilitiesOf(slide.word("start"), instance->size());
    Stepper search(instance, start.empty() ? identity(instance->size()) : start,
                   std::get<PlaygroundChoice>(slide.subject).seed);
    while (search.moves() < slide.number("moves") && search.step(methodOf(slide))) {
    }
    return search;
}

}  // namespace qap
