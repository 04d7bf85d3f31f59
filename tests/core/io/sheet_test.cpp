#include <gtest/gtest.h>

#include "core/io/sheet_format.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

/// The tables as "labels: cells", with "|" between rows and "/" between tables; else the error.
std::string read(const std::string& text, const ParameterValues& answers = {}) {
    std::string shown;
    std::vector<std::string> remarks;
    try {
        for (const NumberTable& table : parseSheet(text, "x", answers, remarks)) {
            shown += shown.empty() ? "" : "/";
            for (const std::string& label : table.labels) {
                shown.append(label).append(":");
            }
            for (int k = 0, n = table.digits.size(); k < n * n; ++k) {
                shown.append(k == 0 ? "" : k % n == 0 ? "|" : " ").append(table.at(k / n, k % n).text());
            }
        }
    } catch (const InputError& error) {
        return error.what();
    }
    return shown;
}

const std::string plainGrid = "0 5 2|5 0 1|2 1 0";

TEST(Sheet, OrdinaryFormsGiveTheSameMatrix) {
    for (const char* text : {"0,5,2\n5,0,1\n2,1,0",
                             "0;5;2\n5;0;1\n2;1;0\n",
                             "0\t5\t2\n5\t0\t1\n2\t1\t0\n",
                             " 0  5 2\n5 0 1\n2 1 0",
                             "sep=;\n0;5;2\n5;0;1\n2;1;0",
                             "\"0\",\"5\",\"2\"\n5, 0, 1\n2.0,1,0",
                             "Flows; by day,,\n\n0,5,2\n\n5,0,1\n,,\n2,1,0\n\nSource: us\n",
                             ",5,2\n5,,1\n2,1,\n",
                             "-,5,2\n5,-,1\n2,1,-",
                             ",,,\n,0,5,2\n,5,0,1\n,2,1,0",
                             "0,5,2,,\n5,0,1,,\n2,1,0,,\n",
                             "0\n5,0\n2,1,0",
                             "0,,\n5,0,\n2,1,0",
                             "0,5,2\n,0,1\n,,0",
                             "0,5,2\n0,1\n0",
                             "5\n2,1",
                             "5,2\n1",
                             ",5,2\n,,1\n,,\n",
                             ",5,2\n,,1\n",
                             "3\n0 5 2\n5 0 1\n2 1 0",
                             "# note\n0,5,2\n5,0,1\n2,1,0"}) {
        EXPECT_EQ(read(text), plainGrid) << text;
    }
}

TEST(Sheet, LabelsAreKeptAndMatched) {
    for (const char* text :
         {",a,b,c\na,0,5,2\nb,5,0,1\nc,2,1,0", "From/to;a;b;c\na;0;5;2\nb;5;0;1\nc;2;1;0",
          "a,b,c\n0,5,2\n5,0,1\n2,1,0", "a,0,5,2\nb,5,0,1\nc,2,1,0", "a b c\na 0 5 2\nb 5 0 1\nc 2 1 0",
          ",c,a,b\na,2,0,5\nb,1,5,0\nc,0,2,1", ",a,b,c\na,,5,2\nb,,,1\nc,,,", ",a,b,c\na\nb,5\nc,2,1",
          "Title\n,a,b,c,Total\na,0,5,2,7\nb,5,0,1,6\nc,2,1,0,3\nTotal,7,6,3,16"}) {
        EXPECT_EQ(read(text), "a:b:c:" + plainGrid) << text;
    }
    for (const char* text : {",1,2,3\n1,0,5,2\n2,5,0,1\n3,2,1,0", "1,2,3\n0,5,2\n5,0,1\n2,1,0",
                             "1,0,5,2\n2,5,0,1\n3,2,1,0", "id,1,2,3\n1,0,5,2\n2,5,0,1\n3,2,1,0"}) {
        EXPECT_EQ(read(text), "1:2:3:" + plainGrid) << text;
    }
    EXPECT_EQ(read("T\xFCr;0;1\n\x80;1;0"), "Tür:€:0 1|1 0");
}

TEST(Sheet, TwoMatricesComeApart) {
    for (const char* text : {"0,5,2\n5,0,1\n2,1,0\n\n0,7\n8,0", "A\n0,5,2\n5,0,1\n2,1,0\nB\n0,7\n8,0",
                             "0,5,2,,0,7\n5,0,1,,8,0\n2,1,0,,,", "0,5,2\n5,0,1\n2,1,0\n,,\n0,7,\n8,0,"}) {
        EXPECT_EQ(read(text), plainGrid + "/0 7|8 0") << text;
    }
    EXPECT_EQ(read("0,1\n2,0\n0,7\n8,0"), "0 1|2 0/0 7|8 0");
    EXPECT_EQ(read("0,5,2\n,,\n2,1,0"), "0 5 2|0 0 0|2 1 0");
}

TEST(Sheet, DecimalMarksAreFoundOrAskedFor) {
    EXPECT_EQ(read("0;0,5\n1.234,5;\u22121\u202F000"), "0 0.5|1234.5 -1000");
    EXPECT_EQ(read("0,\"1,234.5\"\n1.234,0"), "0 1234.5|1.234 0");
    EXPECT_EQ(read("0,1.234\n1,0"), "0 1.234|1 0");
    EXPECT_EQ(read("0;1.234\n1;0", {{"decimal", std::string("comma")}}), "0 1234|1 0");
    EXPECT_EQ(read("0,5\n,0", {{"triangle", std::string("zero")}}), "0 5|0 0");
    EXPECT_EQ(read(",1,2\n1,,4\n2,4,", {{"labels", std::string("no")}}), "0 1 2|1 0 4|2 4 0");
}

TEST(Sheet, WhatIsUnclearIsRefusedWithItsPlace) {
    for (const auto& [text, part] : {std::pair("0;1.234\n1;0", "line 1: '1.234' could be a decimal"),
                                     {",1,2\n1,,4\n2,4,", "--labels"},
                                     {"0,5,2\n5,0\n2,1,0", "row 2 has 2 values"},
                                     {"0,5,2\n5,0,1", "row 1 has 3"},
                                     {"0,5,2\n5,0,x\n2,1,0", "line 2: 'x' in column 3"},
                                     {"0,5,2\nx,0,1\n2,1,0", "line 2: 'x' in column 1"},
                                     {"0;0,5\n0.5;0", "another decimal mark"},
                                     {"0,\"5\n1,0", "never closed"},
                                     {"n/a,5,2\n5,0,1\n2,1,0", "--labels"},
                                     {",5,2\n5,0,1\n2,1,0", "--labels"},
                                     {"words\nonly", "no numbers"}}) {
        EXPECT_PRED_FORMAT2(testing::IsSubstring, part, read(text));
    }
}

}  // namespace
}  // namespace qap
