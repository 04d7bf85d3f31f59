#include "core/space/genome.hpp"

#include <algorithm>
#include <cmath>

#include "core/generate/generator.hpp"
#include "core/util/error.hpp"

namespace qap::space {
namespace {

constexpr double widestStep = 60;  ///< Of a value range, and of the gap below it.
constexpr int mostDraws = 100;

bool evolves(const Parameter& parameter) {
    const auto* whole = std::get_if<std::int64_t>(&parameter.initial);
    const bool text = std::holds_alternative<std::string>(parameter.initial) && parameter.choices.empty();
    return !parameter.hidden && !text && parameter.follows.empty() && parameter.name != "size" &&
           parameter.name != "objectives" && parameter.name != "hide" && (whole == nullptr || *whole != 0);
}

ParameterValue valueOf(const Parameter& parameter, double gene) {
    if (const auto* whole = std::get_if<std::int64_t>(&parameter.initial)) {
        // A small count, such as a component's size, costs time steeply, and so rises only a little.
        const auto initial = static_cast<double>(*whole);
        const bool small = parameter.maximum <= 20;
        const double low = std::max(parameter.minimum, small ? 0 : initial / 8);
        const double high = std::min(parameter.maximum, (small ? 1.25 : 4) * initial);
        return std::int64_t{
            std::llround(small ? low + gene * (high - low) : low * std::pow(high / low, gene))};
    }
    if (std::holds_alternative<double>(parameter.initial)) {
        return std::round(1000 * (parameter.minimum + gene * (parameter.maximum - parameter.minimum))) / 1000;
    }
    if (std::holds_alternative<bool>(parameter.initial)) {
        return gene >= 0.5;
    }
    return parameter
        .choices[std::min(parameter.choices.size() - 1,
                          static_cast<std::size_t>(gene * static_cast<double>(parameter.choices.size())))];
}

}  // namespace

Genome::Genome(Recipe base, const std::vector<std::string>& kept) : base_(std::move(base)) {
    const Parameters& parameters = findGenerator(base_.family).parameters;
    const ParameterValues values = resolve(parameters, base_.values);
    for (const Parameter& parameter : parameters) {
        // Whether a solution is hidden stays, and with it the parameters that have an effect.
        const bool idle = values.contains("hide") && parameter.applies && !parameter.applies(values);
        if (evolves(parameter) && !idle &&
            std::find(kept.begin(), kept.end(), parameter.name) == kept.end()) {
            free_.push_back(&parameter);
            length_ += std::holds_alternative<IntRange>(parameter.initial) ? 2 : 1;
        }
    }
}

Recipe Genome::decode(const Genes& genes) const {
    const Parameters& parameters = findGenerator(base_.family).parameters;
    Recipe recipe = base_;
    const ParameterValues before = resolve(parameters, base_.values);
    std::int64_t top = 0;
    auto gene = genes.begin();
    for (const Parameter* parameter : free_) {
        if (const auto* old = std::get_if<IntRange>(&before.at(parameter->name))) {
            const std::int64_t low = std::isnan(gene[0])
                                         ? std::max(top, old->low)
                                         : top + std::llround(std::pow(top == 0 ? 5 : widestStep, gene[0]));
            top = low +
                  (std::isnan(gene[1]) ? old->high - old->low : std::llround(std::pow(widestStep, gene[1])));
            recipe.values[parameter->name] = IntRange{low, top};
            ++gene;
        } else if (!std::isnan(*gene)) {
            recipe.values[parameter->name] = valueOf(*parameter, *gene);
        }
        ++gene;
    }
    const ParameterValues resolved = resolve(parameters, recipe.values);
    for (const Parameter* parameter : free_) {
        if (parameter->applies && !parameter->applies(resolved)) {
            recipe.values[parameter->name] = before.at(parameter->name);
        }
    }
    return recipe;
}

bool Genome::keepsSize(const Genes& genes) const {
    const Recipe recipe = decode(genes);
    return snapped(recipe) == recipe;
}

Genes Genome::random(Random& random) const {
    Genes genes(length_);
    for (int draw = 0; draw < mostDraws && (draw == 0 || !keepsSize(genes)); ++draw) {
        std::generate(genes.begin(), genes.end(), [&] { return random.unit(); });
    }
    return genes;
}

Plan mapPlan(int count, std::uint64_t seed) {
    Plan plan{.runs = 5, .budget = {.seconds = "0.001 * N"}, .folder = std::filesystem::current_path()};
    for (const char* solver : {"tabu", "annealing", "grasp", "bls", "mmas", "match"}) {
        plan.solvers.push_back({solver, solver});
    }
    Random random(seed);
    for (const Generator& generator : generators()) {
        for (int made = 0; made < count;) {
            Recipe recipe = presetRecipe(
                generator.name,
                generator.presets[random.below(static_cast<int>(generator.presets.size()))].name);
            recipe.values["size"] = random.between(30, 100);
            recipe.seed = random.between(1, 999'999);
            try {
                if (recipe = snapped(recipe); made % 2 == 1) {
                    const Genome genome(recipe, {});
                    recipe = genome.decode(genome.random(random));
                }
                if (const InstancePtr instance = generate(recipe).instance;
                    instance->objectives() == 1 && instance->size() >= 25 && instance->size() <= 110) {
                    plan.instances.push_back({.recipe = recipe});
                    ++made;
                }
            } catch (const InputError&) {  // The generator refuses these parameters; others are drawn.
            }
        }
    }
    return plan;
}

}  // namespace qap::space
