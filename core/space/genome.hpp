#pragma once

#include "core/experiment/plan.hpp"
#include "core/model/random.hpp"

namespace qap::space {

/// Numbers from 0 to 1. NaN stands for the value of the recipe that the search began with.
using Genes = std::vector<double>;

/// A generator's parameters as genes. Real numbers span their limits, and whole ones an eighth to four times
/// their default; value ranges follow one another upwards. The size, the number of objectives, texts,
/// followers, and whole numbers that are automatic by default keep their values, as do those in `kept`.
class Genome {
public:
    Genome(Recipe base, const std::vector<std::string>& kept);

    std::size_t length() const { return length_; }
    /// The generator may still refuse it.
    Recipe decode(const Genes& genes) const;
    /// Whether its parameters allow the size of the base recipe.
    bool keepsSize(const Genes& genes) const;
    Genes random(Random& random) const;

private:
    Recipe base_;
    std::vector<const Parameter*> free_;
    std::size_t length_ = 0;
};

/// The experiment behind the ready map: `count` instances of each family, of about 30 to 100 facilities, half
/// of them presets and half with random parameters.
Plan mapPlan(int count, std::uint64_t seed);

}  // namespace qap::space
