#pragma once

#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"
#include "core/space/model.hpp"

/// What `space` and `evolve` share.
namespace qap::cli {

Option mapOption();
space::ModelPtr mapArgument(const Arguments& arguments);

/// Work on --threads that shows its progress, and ends at Ctrl-C.
class WatchedWork {
public:
    explicit WatchedWork(const Arguments& arguments) : threads_(threadsArgument(arguments, 0)) {}

    space::Work work() {
        return {threads_, interruption_.token(), [this](double share) {
                    line_.show(std::to_string(static_cast<int>(100 * share)) + " % done");
                }};
    }

private:
    int threads_;
    Interruption interruption_;
    ProgressLine line_;
};

}  // namespace qap::cli
