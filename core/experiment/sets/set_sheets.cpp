#include "core/experiment/sets/set_sheets.hpp"

#include <algorithm>
#include <span>

#include "core/model/labels.hpp"
#include "core/prove/verdict.hpp"
#include "core/util/checksum.hpp"

namespace qap {
namespace {

constexpr const char* costConvention =
    R"(Each file has QAPLIB's format: the size N, then the N x N matrix A, then the matrix B. A solution is a
permutation p of 1 to N. Its cost is the sum of A[i][j] * B[p[i]][p[j]] over all i and j, so that each
pair counts in both directions. A file that has a third matrix C says so, and adds the sum of C[i][p[i]]. Lower is better.

The answer to `X.dat` is a file `X.sln`, with N and the cost on its first line, and p[1] to p[N] on its second.
)";

std::string titleOf(const SetPlan& plan) {
    return !plan.title.empty() ? plan.title : plan.exercise ? "QAP exercises" : "A QAP benchmark set";
}

/// A range if their numbers follow each other, else all of them.
std::string namesOfRun(std::span<const SetMember> run) {
    const auto numberOf = [](const SetMember& each) {
        return wholeLabel(each.name.substr(each.name.rfind('-') + 1)).value_or(0);
    };
    std::string all;
    for (const SetMember& each : run) {
        all.append(all.empty() ? "" : ", ").append(each.name);
    }
    const bool broken = std::ranges::adjacent_find(run, [&](const SetMember& one, const SetMember& next) {
                            return numberOf(next) != numberOf(one) + 1;
                        }) != run.end();
    return broken || run.size() == 1 ? all : run.front().name + " to " + run.back().name;
}

/// A row for each run of members of one design and size.
std::string contentsOf(const std::vector<SetMember>& members, bool exercise) {
    std::string text =
        "| Files | N | Design | Proved optimal | Solved by a shortcut | Runs that hit "
        "|\n|---|--:|---|--:|--:|--:|\n";
    for (auto first = members.begin(); first != members.end();) {
        const auto last = std::find_if(first, members.end(), [&](const SetMember& each) {
            return each.design != first->design || each.size != first->size;
        });
        std::array<int, 4> counts{};
        for (auto each = first; each != last; ++each) {
            counts[0] += each->status == statusName(Status::Proved) ? 1 : 0;
            counts[1] += each->shortcut.empty() ? 0 : 1;
            counts[2] += each->hits;
            counts[3] += each->runs;
        }
        const std::string all = " of " + std::to_string(last - first) + " | ";
        text += "| " + namesOfRun({first, last}) + " | " + std::to_string(first->size) + " | " +
                (exercise && first->design.starts_with("From the file") ? "From a file" : first->design) +
                " | ";
        text += std::to_string(counts[0]).append(all).append(std::to_string(counts[1])).append(all);
        text += std::to_string(counts[2]) + " of " + std::to_string(counts[3]) + " (" + first->solver + ", " +
                first->budget + ") |\n";
        first = last;
    }
    return text;
}

std::string makingOf(const SetPlan& plan, const SetState& state) {
    const auto generated = [&](bool secret) {
        return std::ranges::any_of(
            plan.entries, [&](const SetEntry& each) { return each.source.recipe && each.secret == secret; });
    };
    std::string text = "It was made with QAP Explorer " QAP_VERSION ".";
    text += generated(false)  ? " Its maker chose the seeds."
            : generated(true) ? " Each seed was drawn from the system's source of randomness."
                              : "";
    text += generated(false) || generated(true) ? " Where a solution is planted, or the order of making is a "
                                                  "good one, the indices of B are renamed at random.\n"
                                                : "\n";
    const SetDemands& demands = plan.demands;
    std::string demanded = demands.proved ? "- Its optimum is proved.\n" : "";
    demanded += demands.noShortcut ? "- None of QAP Explorer's shortcuts reached its best cost within " +
                                         formatValue(demands.seconds) + " s.\n"
                                   : "";
    demanded += demands.missedBy.empty()
                    ? ""
                    : "- The solver " + demands.missedBy + " missed that cost in " +
                          std::to_string(demands.runs) + " runs of " + budgetInWords(demands.budget) +
                          ". Those are the runs counted above; further runs may well hit.\n";
    if (demanded.empty()) {
        return text + "No instance was passed over.\n";
    }
    int passed = 0;
    for (const SetMember& member : state.members) {
        passed += member.tries - 1;
    }
    return text + "\nThis was demanded of each instance, and " + std::to_string(passed) +
           " others were passed over for it:\n\n" + demanded;
}

std::string citationOf(const SetPlan& plan, const SetState& state) {
    std::vector<std::string> checksums(state.members.size());
    std::ranges::transform(state.members, checksums.begin(), &SetMember::checksum);
    std::ranges::sort(checksums);
    std::string all;
    for (const std::string& each : checksums) {
        all.append(each).append("\n");
    }
    const bool composite = std::ranges::any_of(plan.entries, [](const SetEntry& each) {
        return each.source.recipe && each.source.recipe->family == "composite";
    });
    return "Cite its maker, and: \"" + titleOf(plan) + "\", " + std::to_string(state.members.size()) +
           " instances made with QAP Explorer " QAP_VERSION ", set " + sha256Of(all).substr(0, 12) +
           ".\nThat number begins the output of `sha256sum instances/*.dat | cut -c1-64 | sort | "
           "sha256sum`.\n" +
           (composite ? "\nThe composite instances follow Drugan (2015), \"Generating QAP instances with "
                        "known optimum solution and\nadditively decomposable cost function\", Journal of "
                        "Combinatorial Optimization 30.\n"
                      : "");
}

}  // namespace

std::string dataSheet(const SetPlan& plan, const SetState& state) {
    const std::string count = std::to_string(state.members.size());
    return "# " + titleOf(plan) + "\n\n" +
           (state.complete() ? count : "**Incomplete:** " + count + " of " + std::to_string(state.total)) +
           " instances of the quadratic assignment problem, in `instances/`. Their solutions, costs and "
           "recipes are in\n"
           "`key/`, which the maker keeps. Everything else may be handed out.\n\n" +
           contentsOf(state.members, plan.exercise) +
           "\nA shortcut reads a solution off the matrices, without a search. A hit is a run that reached "
           "the lowest cost known.\n"
           "Both say what these methods did in that time, and nothing of other methods.\n\n## How it was "
           "made\n\n" +
           makingOf(plan, state) + "\n## Files and costs\n\n" + costConvention + "\n## How to cite it\n\n" +
           citationOf(plan, state);
}

std::string taskSheet(const SetPlan& plan) {
    return "# " + titleOf(plan) +
           "\n\nYou get one file, such as `student-01.dat`. Find a permutation that costs as little as you "
           "can, and hand it in\n"
           "under the same name, as `student-01.sln`.\n\n" +
           costConvention + R"(
For example, with

    A = 0 1 2     B = 0 4 9
        1 0 5         4 0 3
        2 5 0         9 3 0

the permutation 3 1 2 costs 2 * (1 * 9 + 2 * 3 + 5 * 4) = 70, and its file reads

    3 70
    3 1 2

Your cost is computed again from your permutation. The mark is its gap: the per cent by which it lies above the lowest
cost known. Mind the direction: p[i] is the index of B that goes with index i of A, and the inverse costs something else.
)";
}

}  // namespace qap
