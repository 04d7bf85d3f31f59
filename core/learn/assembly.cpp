#include "core/learn/assembly.hpp"

#include <algorithm>

#include "core/generate/composite.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

using std::to_string;
using Cells = std::vector<std::pair<int, int>>;

constexpr int framesPerMatrix = 6;

void addComponents(std::vector<AssemblyFrame>& frames, const Recipe& recipe, const BlockStructure& blocks) {
    for (int k = 0; k < std::ssize(blocks.components); ++k) {
        AssemblyFrame frame = frames.back();
        const std::shared_ptr<const Component> part = componentOf(recipe, k);
        const std::vector<int>& at = frame.component = blocks.components[k];
        bool overlaps = false;
        for (int i = 0; i < std::ssize(at); ++i) {
            for (int j = 0; j < std::ssize(at); ++j) {
                overlaps = overlaps || (i != j && frame.filledA(at[i], at[j]) != 0);
                frame.a(at[i], at[j]) += part->a(i, j);
                frame.b(at[i], at[j]) += part->b(i, j);
                frame.filledA(at[i], at[j]) = frame.filledB(at[i], at[j]) = 1;
            }
        }
        frame.caption =
            "Algorithm 2, assemble: component " + to_string(k + 1) + " of " +
            to_string(blocks.components.size()) +
            " is a small QAP, solved exactly and renamed so that the identity is its optimum, at cost " +
            to_string(part->cost) + "." + (overlaps ? " Where it overlaps another, their values add." : "");
        frames.push_back(std::move(frame));
    }
}

void fill(std::vector<AssemblyFrame>& frames, const Cells& cells, const Matrix& whole, bool inA,
          const std::string& caption) {
    for (int part = 1; part <= framesPerMatrix; ++part) {
        AssemblyFrame frame = frames.back();
        frame.component.clear();
        frame.caption = caption;
        for (const auto& [i, j] : std::span(cells).first(cells.size() * part / framesPerMatrix)) {
            (inA ? frame.a : frame.b)(i, j) = (inA ? frame.a : frame.b)(j, i) = whole(i, j);
            (inA ? frame.filledA : frame.filledB)(i, j) = (inA ? frame.filledA : frame.filledB)(j, i) = 1;
        }
        frames.push_back(std::move(frame));
    }
}

}  // namespace

std::vector<AssemblyFrame> assemblyOf(Recipe recipe) {
    recipe.rename = false;
    const InstancePtr instance = generate(recipe).instance;
    if (instance->blocks() == nullptr) {
        throw InputError("only a composite instance is assembled from components");
    }
    const int size = instance->size();
    std::vector<AssemblyFrame> frames{
        {Matrix(size),
         Matrix(size),
         SquareMatrix<std::uint8_t>(size),
         SquareMatrix<std::uint8_t>(size),
         {},
         "Algorithm 1 begins with two empty matrices, and calls the other two algorithms."}};
    addComponents(frames, recipe, *instance->blocks());
    Cells outside;
    for (int i = 0; i < size; ++i) {
        for (int j = i + 1; j < size; ++j) {
            if (instance->blocks()->coverage(i, j) == 0) {
                outside.emplace_back(i, j);
            }
        }
    }
    fill(frames, outside, instance->a(), true,
         "Algorithm 3, fillingUp: every other distance is drawn, high with probability α and else low.");
    std::stable_sort(outside.begin(), outside.end(), [&](auto x, auto y) {
        return instance->a()(x.first, x.second) < instance->a()(y.first, y.second);
    });
    fill(frames, outside, instance->b(), false,
         "Algorithm 3, fillingUp: the flows go in by rank, the highest where the distance is lowest. No "
         "other pairing of these values costs less.");
    frames.back().caption =
        "Done. The identity is the best order for each component alone, and for the outside alone. Whether "
        "it is so for the whole needs a proof.";
    for (AssemblyFrame& frame : frames) {
        frame.cost = Instance({.a = frame.a, .flows = {frame.b}}).cost(identity(size));
    }
    return frames;
}

}  // namespace qap
