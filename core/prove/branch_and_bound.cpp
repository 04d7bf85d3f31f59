#include "core/prove/branch_and_bound.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <limits>
#include <mutex>
#include <thread>

#include "core/util/threads.hpp"

namespace qap {
namespace {

constexpr Cost unbounded = std::numeric_limits<Cost>::min();

/// A child that is still to be made and bounded; the root has no parent.
struct Task {
    std::shared_ptr<const Subproblem> parent;
    int row = 0;
    int column = 0;
    Cost bound = unbounded;
};

/// The open children on the most constrained line of `node`, the most promising last.
std::vector<Task> branch(const std::shared_ptr<const Subproblem>& node, Cost bound, Cost cutoff) {
    const int n = node->size();
    std::vector<double> work(2 * n);
    for (int row = 0; row < n; ++row) {
        for (int column = 0; column < n; ++column) {
            // A child counts for less the more of the gap it has closed.
            const Cost gap = std::clamp<Cost>(cutoff - node->childBound(row, column), 0, cutoff - bound);
            work[row] += static_cast<double>(gap);
            work[n + column] += static_cast<double>(gap);
        }
    }
    const int line = static_cast<int>(std::min_element(work.begin(), work.end()) - work.begin());
    std::vector<Task> tasks;
    tasks.reserve(n);
    for (int other = 0; other < n; ++other) {
        const int row = line < n ? line : other;
        const int column = line < n ? other : line - n;
        const Cost childBound = std::max(bound, node->childBound(row, column));
        if (childBound < cutoff) {
            tasks.push_back({node, row, column, childBound});
        }
    }
    std::sort(tasks.begin(), tasks.end(), [](const Task& x, const Task& y) { return x.bound > y.bound; });
    return tasks;
}

class TreeSearch {
public:
    TreeSearch(const Instance& instance, std::unique_ptr<Subproblem> root, const Solution& incumbent,
               const TreeOptions& options)
        : instance_(instance),
          options_(options),
          root_(std::move(root)),
          best_{incumbent.permutation, instance.cost(incumbent.permutation)},
          cutoff_(best_.cost),
          stacks_(options.threads > 0 ? options.threads : threadCount(0)) {
        stacks_[0].tasks.emplace_back();
    }

    TreeState run(const std::stop_token& stop, const TreeObserver& observer) {
        const std::stop_callback forward(stop, [this] { halt_.request_stop(); });
        std::vector<std::jthread> workers;
        workers.reserve(stacks_.size());
        for (Stack& stack : stacks_) {
            workers.emplace_back([this, &stack] { work(stack); });
        }
        std::mutex idle;
        std::unique_lock lock(idle);
        std::condition_variable_any wake;
        while (!wake.wait_for(lock, halt_.get_token(), std::chrono::milliseconds(33),
                              [this] { return halt_.stop_requested(); })) {
            if (observer) {
                observer(state());
            }
        }
        workers.clear();
        return state();
    }

private:
    /// Its owner works at the back, and thieves take from the front. The task in hand stays counted in
    /// `active` until its children are on the stack, so that every open solution is always under a bound.
    struct Stack {
        std::mutex mutex;
        std::deque<Task> tasks;
        std::optional<Cost> active;
    };

    void work(Stack& stack) {
        const std::stop_token halt = halt_.get_token();
        while (!halt.stop_requested()) {
            std::optional<Task> task = take(stack);
            if (!task) {
                steal(stack);
                continue;
            }
            std::optional<std::vector<Task>> children = expand(*task, halt);
            if (!children) {
                return;
            }
            const std::lock_guard lock(stack.mutex);
            std::move(children->begin(), children->end(), std::back_inserter(stack.tasks));
            stack.active.reset();
            if ((open_ += std::ssize(*children) - 1) == 0 || (options_.nodes && nodes_ >= *options_.nodes)) {
                halt_.request_stop();
            }
        }
    }

    static std::optional<Task> take(Stack& stack) {
        const std::lock_guard lock(stack.mutex);
        if (stack.tasks.empty()) {
            return std::nullopt;
        }
        Task task = std::move(stack.tasks.back());
        stack.tasks.pop_back();
        stack.active = task.bound;
        return task;
    }

    void steal(Stack& thief) {
        {
            const std::lock_guard whole(mutex_);
            for (Stack& victim : stacks_) {
                if (&victim != &thief) {
                    const std::scoped_lock both(victim.mutex, thief.mutex);
                    if (!victim.tasks.empty()) {
                        thief.tasks.push_back(std::move(victim.tasks.front()));
                        victim.tasks.pop_front();
                        return;
                    }
                }
            }
        }
        std::this_thread::sleep_for(std::chrono::microseconds(100));
    }

    /// Nothing when stopped before the bound was known.
    std::optional<std::vector<Task>> expand(const Task& task, const std::stop_token& halt) {
        if (task.bound >= cutoff_) {
            return std::vector<Task>{};
        }
        const std::shared_ptr<Subproblem> node =
            task.parent ? task.parent->child(task.row, task.column) : std::move(root_);
        node->setCutoff(cutoff_);
        const std::optional<Cost> own = node->bound(halt);
        if (!own) {
            return std::nullopt;
        }
        ++nodes_;
        const Cost bound = std::max(*own, task.bound);
        if (bound < cutoff_) {
            offer(node->completion());
        }
        const Cost cutoff = cutoff_;
        return bound < cutoff && node->size() > 1 ? branch(node, bound, cutoff) : std::vector<Task>{};
    }

    void offer(const Permutation& permutation) {
        const Cost cost = instance_.cost(permutation);
        if (cost >= cutoff_) {
            return;
        }
        const std::lock_guard whole(mutex_);
        if (cost < best_.cost) {
            best_ = {permutation, cost};
            cutoff_ = cost;
            if (options_.target && cost <= *options_.target) {
                halt_.request_stop();
            }
        }
    }

    TreeState state() {
        const std::lock_guard whole(mutex_);
        Cost bound = best_.cost;
        for (Stack& stack : stacks_) {
            const std::lock_guard lock(stack.mutex);
            bound = std::min(bound, stack.active.value_or(bound));
            for (const Task& task : stack.tasks) {
                bound = std::min(bound, task.bound);
            }
        }
        return {best_, bound == unbounded ? std::nullopt : std::optional(bound), nodes_};
    }

    const Instance& instance_;
    const TreeOptions& options_;
    std::unique_ptr<Subproblem> root_;
    std::mutex mutex_;  ///< Guards best_, and keeps tasks from changing stacks while state() reads them.
    Solution best_;
    std::atomic<Cost> cutoff_;
    std::vector<Stack> stacks_;
    std::atomic<std::int64_t> open_ = 1;
    std::atomic<std::int64_t> nodes_ = 0;
    std::stop_source halt_;
};

}  // namespace

double estimateTree(std::unique_ptr<Subproblem> root, Cost cutoff, int dives, const std::stop_token& stop) {
    const auto childrenOf = [&](const std::shared_ptr<Subproblem>& node, Cost inherited) {
        node->setCutoff(cutoff);
        const Cost bound = std::max(node->bound(stop).value_or(cutoff), inherited);
        return bound < cutoff && node->size() > 1 ? branch(node, bound, cutoff) : std::vector<Task>{};
    };
    const std::vector<Task> first = childrenOf(std::move(root), unbounded);
    Random random(1);
    double sum = 0;
    for (int dive = 0; dive < dives; ++dive) {
        double alike = 1;
        for (std::vector<Task> tasks = first; !tasks.empty();) {
            const Task task = tasks[random.below(static_cast<int>(tasks.size()))];
            alike *= static_cast<double>(tasks.size());
            sum += alike * (task.parent->size() - 1) * (task.parent->size() - 1);
            tasks = childrenOf(task.parent->child(task.row, task.column), task.bound);
        }
    }
    return sum / dives;
}

TreeState branchAndBound(const Instance& instance, std::unique_ptr<Subproblem> root,
                         const Solution& incumbent, const TreeOptions& options, const std::stop_token& stop,
                         const TreeObserver& observer) {
    return TreeSearch(instance, std::move(root), incumbent, options).run(stop, observer);
}

}  // namespace qap
