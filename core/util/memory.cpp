#include "core/util/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <string>

namespace qap {
namespace {

/// The lowest limit of this process's control group and those above it, as Slurm and containers set them.
double limitOfControlGroup(double least) {
    std::ifstream groups("/proc/self/cgroup");
    for (std::string line; std::getline(groups, line);) {
        const bool unified = line.starts_with("0::");
        if (!unified && line.find(":memory:") == std::string::npos) {
            continue;
        }
        for (std::string group = line.substr(line.rfind(':') + 1) + '/'; !group.empty();) {
            group.resize(std::min(group.rfind('/'), group.size() - 1));
            std::ifstream file(unified ? "/sys/fs/cgroup" + group + "/memory.max"
                                       : "/sys/fs/cgroup/memory" + group + "/memory.limit_in_bytes");
            if (double limit = 0; file >> limit) {
                least = std::min(least, limit);
            }
        }
    }
    return least;
}

}  // namespace

double freeMemory() {
    constexpr double mappedBesides = 1e9;  // By libraries, stacks and the buffers of OpenBLAS.
    double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
    std::ifstream figures("/proc/meminfo");
    for (std::string word; figures >> word;) {
        if (double kilobytes = 0; word == "MemAvailable:" && figures >> kilobytes) {
            bytes = 1024 * kilobytes;
        }
    }
    for (const auto kind : {RLIMIT_AS, RLIMIT_DATA}) {
        if (rlimit limit{}; getrlimit(kind, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
            bytes = std::min(bytes, static_cast<double>(limit.rlim_cur) - mappedBesides);
        }
    }
    return std::max(0.0, limitOfControlGroup(bytes));
}

}  // namespace qap
