#pragma once

#include "core/io/instance_reading.hpp"
#include "core/io/number_table.hpp"
#include "core/io/read_options.hpp"

namespace qap {

/// What a file holds, or one sheet of a workbook.
struct SourcePart {
    std::string name;  ///< For messages.
    std::vector<NumberTable> tables = {};
    /// If it holds no tables: its text, which may be a solution, and why it holds none.
    std::string text = {};
    std::optional<InputError> fault = {};
    bool sheet = false;
    bool wordsOnly = false;
};

/// Whether its bytes are no text, but of a form that partsOf() reads.
bool isBinarySource(std::string_view bytes);

/// Whether it is of any form besides plain numbers and CSV.
bool hasOwnSyntax(std::string_view bytes);

/// Reads a source in whichever form its content has. Throws InputError for a question, and for a file that
/// cannot be unpacked.
std::vector<SourcePart> partsOf(const TextSource& source, Answers& answers,
                                std::vector<std::string>& remarks);

}  // namespace qap
