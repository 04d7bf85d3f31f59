#include <bit>
#include <cctype>
#include <functional>

#include "core/util/packed_file.hpp"
#include "tests/support/packing.hpp"
#include "tests/support/people_files.hpp"

namespace qap::test {
namespace {

/// A matrix as someone might lay it out. An empty cell is blank.
struct Chart {
    std::string title;
    std::vector<std::string> rows = {};
    std::vector<std::string> columns = {};
    std::vector<std::vector<std::string>> cells = {};
};

struct Habits {
    bool shuffles = false;
    bool recases = false;
    bool halves = false;
    bool crops = false;  ///< The empty row and column of a half.
    bool totals = false;
};

Chart chartOf(const std::string& title, const Matrix& m, std::vector<std::string> names, const Habits& habits,
              Random& random) {
    const int size = m.size();
    names.resize(size);
    names.emplace_back("All");
    const auto given = [&](int i, int j) { return !habits.halves || i < j; };
    Matrix all(size + 1);
    for (int k = 0; k < size * size; ++k) {
        for (const int i : {k / size, size}) {
            for (const int j : {k % size, size}) {
                all(i, j) += given(k / size, k % size) ? m.cells()[k] : 0;
            }
        }
    }
    const auto order = [&](int empty) {
        Permutation p = identity(size + (habits.totals ? 1 : 0));
        std::erase(p, habits.halves && habits.crops ? empty : -1);
        if (habits.shuffles) {
            random.shuffle(p);
        }
        return p;
    };
    const auto written = [&](std::string name) {
        for (char& letter : name) {
            letter =
                habits.recases && random.below(2) == 0 ? static_cast<char>(std::toupper(letter)) : letter;
        }
        return name;
    };
    const Permutation columns = order(0);
    Chart chart{title};
    std::ranges::transform(columns, std::back_inserter(chart.columns),
                           [&](int j) { return written(names[j]); });
    for (const int i : order(size - 1)) {
        chart.rows.push_back(written(names[i]));
        std::ranges::transform(columns, std::back_inserter(chart.cells.emplace_back()), [&](int j) {
            return i == size || j == size || given(i, j) ? Decimal{all(i, j), 1}.text() : "";
        });
    }
    return chart;
}

/// Each cell that has a value, of one row or of all, through a pattern in which R, C and V stand for its
/// parts.
std::string eachCell(const Chart& chart, const std::string& pattern, const std::string& between,
                     std::size_t row = SIZE_MAX, const char* blank = nullptr) {
    std::string text;
    for (std::size_t i = 0; i < chart.rows.size(); ++i) {
        for (std::size_t j = 0; j < chart.columns.size() && (row == SIZE_MAX || row == i); ++j) {
            if (chart.cells[i][j].empty() && blank == nullptr) {
                continue;
            }
            text += text.empty() ? "" : between;
            for (const char letter : pattern) {
                text += letter == 'R'               ? chart.rows[i]
                        : letter == 'C'             ? chart.columns[j]
                        : letter != 'V'             ? std::string(1, letter)
                        : chart.cells[i][j].empty() ? blank
                                                    : chart.cells[i][j];
            }
        }
    }
    return text;
}

std::string eachRow(const Chart& chart, const std::string& between,
                    const std::function<std::string(std::size_t)>& write) {
    std::string text;
    for (std::size_t i = 0; i < chart.rows.size(); ++i) {
        text += (i == 0 ? "" : between) + write(i);
    }
    return text;
}

std::string asCsv(const Chart& chart) {
    return chart.title + '\n' + eachCell(chart, "; C ", "", 0, "") + '\n' +
           eachRow(chart, "\n",
                   [&](std::size_t i) { return chart.rows[i] + eachCell(chart, ";V", "", i, ""); });
}

std::string asWorkbook(const Chart& chart) {
    const auto row = [&](std::size_t i) {
        return "<row><c t='inlineStr'><is><t>" + chart.rows[i] + "</t></is></c>" +
               eachCell(chart, "<c><v>V</v></c>", "", i, "") + "</row>";
    };
    return workbookOf({{chart.title, "<w><row><c/>" + eachCell(chart, "<c t='str'><v>C</v></c>", "", 0, "") +
                                         "</row>" + eachRow(chart, "", row) + "</w>"}});
}

std::string asNestedJson(const Chart& chart) {
    return "{\"" + chart.title + "\": {" +
           eachRow(chart, ",",
                   [&](std::size_t i) {
                       return '"' + chart.rows[i] + "\": {" + eachCell(chart, "\"C\": V", ",", i, "null") +
                              "}";
                   }) +
           "}}";
}

std::string asAmpl(const Chart& chart) {
    return "param " + chart.title + ": " + eachCell(chart, "C", " ", 0, "") + " :=\n" +
           eachRow(chart, "\n",
                   [&](std::size_t i) { return chart.rows[i] + eachCell(chart, " V", "", i, "."); }) +
           ";";
}

std::string asRows(const Chart& chart, const std::string& between) {
    return eachRow(chart, between, [&](std::size_t i) { return eachCell(chart, "V", ", ", i); });
}

std::string asNpy(const Chart& chart) {
    const std::string side = std::to_string(chart.rows.size());
    const std::string header =
        "{'descr': '<f8', 'fortran_order': False, 'shape': (" + side + ", " + side + "), }\n";
    std::string bytes = "\x93NUMPY\x01" + littleEndian(header.size() << 8, 3) + header;
    for (const std::vector<std::string>& row : chart.cells) {
        for (const std::string& cell : row) {
            bytes += littleEndian(std::bit_cast<std::uint64_t>(std::stod(cell)), 8);
        }
    }
    return bytes;
}

struct Form {
    enum Kind { Table, List, Bare } kind;
    std::function<std::string(const Chart&)> write;
};

const std::vector<Form> everyForm{
    {Form::Table, asCsv},
    {Form::Table, asWorkbook},
    {Form::Table, asNestedJson},
    {Form::Table, asAmpl},
    {Form::Table, [](const Chart& chart) { return gunzipped(gzipped(asCsv(chart)), "x"); }},
    {Form::List,
     [](const Chart& chart) { return "From,To," + chart.title + '\n' + eachCell(chart, "R,C,V", "\n"); }},
    {Form::List,
     [](const Chart& chart) {
         return "[" + eachCell(chart, R"({"source": "R", "target": "C", ")" + chart.title + "\": V}", ",") +
                "]";
     }},
    {Form::List,
     [](const Chart& chart) {
         return "param " + chart.title + " :=\n" + eachCell(chart, "R C V", "\n") + ";";
     }},
    {Form::Bare, [](const Chart& chart) { return "[[" + asRows(chart, "], [") + "]]"; }},
    {Form::Bare, [](const Chart& chart) { return chart.title + " = [|" + asRows(chart, "|") + "|];"; }},
    {Form::Bare,
     [](const Chart& chart) {
         return "%%MatrixMarket matrix array real general\n" + std::to_string(chart.rows.size()) + ' ' +
                std::to_string(chart.rows.size()) + '\n' + eachCell(chart, "V", "\n");
     }},
    {Form::Bare, asNpy}};

/// Symmetric, with a zero diagonal.
Matrix anyPairs(int size, int least, Random& random) {
    Matrix m(size);
    const int most = random.below(2) == 0 ? 4 : 400;
    for (int i = 0; i < size; ++i) {
        for (int j = 0; j < i; ++j) {
            m(i, j) = m(j, i) = random.between(least, most);
        }
    }
    m(0, 1) = m(1, 0) = 7;
    return m;
}

TEST(AnyForm, GivesTheSameOptimumOrAsksAndThenGivesIt) {
    Random random(1);
    const auto coin = [&] { return random.below(2) == 0; };
    const ParameterValues truth{{"triangle", std::string("mirror")},
                                {"totals", std::string("yes")},
                                {"unmatched", std::string("separate")}};
    int questions = 0;
    constexpr int trials = 1500;
    for (int trial = 0; trial < trials; ++trial) {
        const int size = 3 + random.below(3);
        const Instance instance({.a = anyPairs(size, 0, random),
                                 .flows = {anyPairs(size, 1, random)},
                                 .decimalsA = 1,
                                 .decimalsB = 1});
        std::vector<TextSource> sources;
        ParameterValues right = truth;
        right["totals"] = std::string("no");
        for (const bool flows : {true, false}) {
            const Form& form = everyForm[random.below(static_cast<int>(everyForm.size()))];
            // Half a list of flows is one-way, and so another instance.
            Habits habits{.shuffles = coin(),
                          .recases = coin(),
                          .halves = coin() && (form.kind == Form::Table || !flows),
                          .crops = coin(),
                          .totals = coin() && form.kind == Form::Table};
            habits = form.kind == Form::Bare ? Habits() : habits;
            right["totals"] = habits.totals ? truth.at("totals") : right["totals"];
            const std::vector<std::string> names =
                flows ? std::vector<std::string>{"Saw", "Drill", "Paint", "Weld", "Süd"}
                      : std::vector<std::string>{"Bay1", "Bay2", "x", "Hall", "Yard"};
            sources.push_back(
                {form.write(chartOf(flows ? "flow" : "distance", flows ? instance.a() : instance.b(), names,
                                    habits, random)),
                 "x"});
        }
        random.shuffle(sources);
        SCOPED_TRACE(sources[0].text + "\n--\n" + sources[1].text);
        ParameterValues answers;
        for (bool asked = true; asked;) {
            try {
                asked = false;
                ASSERT_EQ(optimumOf(*importInstance(sources, answers).instance), optimumOf(instance));
            } catch (const InputError& error) {
                ASSERT_TRUE(right.contains(error.parameter()) &&
                            answers.emplace(error.parameter(), right[error.parameter()]).second)
                    << error.what();
                asked = true;
            }
        }
        questions += answers.empty() ? 0 : 1;
    }
    EXPECT_LT(questions, trials / 4);
}

}  // namespace
}  // namespace qap::test
