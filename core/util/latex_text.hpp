#pragma once

#include <string>
#include <string_view>

namespace qap {

/// Plain text as pdflatex prints it without any package. Greek letters and common signs become its commands,
/// and a letter that it has no shape for is given by its number, as [U+4E2D].
std::string latexText(std::string_view text);

/// The same, and a line may break after any sign, and within a long word.
std::string breakableLatexText(std::string_view text);

/// At least the points that it takes in 9 pt Computer Modern. A number may be bold.
double latexWidth(std::string_view text);

/// The same of its widest word.
double widestLatexWord(std::string_view text);

}  // namespace qap
