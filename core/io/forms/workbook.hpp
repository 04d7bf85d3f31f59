#pragma once

#include "core/util/packed_file.hpp"

namespace qap {

/// An .xlsx file (ECMA-376). Its members throw InputError.
class Workbook {
public:
    struct Tab {
        std::string name;
        std::string part;
        bool hidden = false;
    };

    /// `archive` must outlive it.
    Workbook(ZipArchive& archive, std::string file);

    static bool isIn(const ZipArchive& archive);

    const std::vector<Tab>& sheets() const { return sheets_; }
    /// The values of a sheet with commas between them, a line for each row. Numbers have the 15 digits that
    /// spreadsheets work with, and a formula gives the value that was saved with it. A date is no number.
    std::string textOf(const Tab& sheet);

private:
    void readSharedTexts();
    void readDateStyles(const std::string& part);

    ZipArchive& archive_;
    std::string file_;
    std::vector<Tab> sheets_;
    std::string sharedPart_;  ///< Empty once it has been read.
    std::vector<std::string> shared_;
    std::vector<bool> dateStyles_;
    bool uncalculated_ = false;  ///< The program that wrote it asks for its formulas to be worked out.
    std::size_t written_ = 0;
};

}  // namespace qap
