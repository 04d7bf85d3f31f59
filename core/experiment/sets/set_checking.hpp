#pragma once

#include <stop_token>

#include "core/experiment/sets/set_folder.hpp"
#include "core/model/decimal.hpp"

namespace qap {

struct SetVerification {
    int count = 0;  ///< With those of its plan that the manifest lacks.
    int intact = 0;
    std::vector<std::string> faults =
        {};  ///< One for each instance that is not intact, and for each file that does not belong.
};

/// Checks each instance against its checksum and its recipe, and the cost of its solution. It repeats no
/// proof. It is incomplete when stopped. Throws InputError if there is no key.
SetVerification verifySet(const SetFolder& set, const std::stop_token& stop = {},
                          const std::function<void(double)>& progress = {});

struct MarkedAnswer {
    std::string file;           ///< Of the answer, or the name that a missing one should have.
    std::string instance = {};  ///< Empty if it answers none.
    bool valid = false;
    std::optional<Decimal> cost = {};
    std::optional<double> gap = {};  ///< In per cent above the key's cost. Undefined where that is 0.
    std::string remark = {};
};

/// One for each instance, then one for each other file among the answers. X.sln answers X.dat, in any case of
/// letters and in any subfolder, and so do X.txt, X.csv and X.json. Throws InputError if a folder cannot be
/// read.
std::vector<MarkedAnswer> markAnswers(const SetFolder& set, const std::filesystem::path& answers,
                                      const std::stop_token& stop = {},
                                      const std::function<void(double)>& progress = {});

std::string formatMarks(const std::vector<MarkedAnswer>& marks);  ///< As CSV.

}  // namespace qap
