#pragma once

#include <QString>

#include "core/project/project.hpp"

namespace qap::ui {

/// One setting that a result depends on.
struct Term {
    std::string key;  ///< That of its control, where it has one.
    QString label;
    std::string value;
    bool opaque = false;  ///< The value is a hash: people are only told that it has changed.
};

using Terms = std::vector<Term>;

/// For something too long to show or to store twice.
Term opaqueTerm(const std::string& key, const QString& label, std::string_view text);
/// The same for a solution; none is a value too.
Term opaqueTerm(const std::string& key, const QString& label, const std::optional<Solution>& solution);

/// Adds a term for each of these parameters that has a value. Their keys begin with `prefix`.
void addTerms(Terms& terms, const std::string& prefix, const QString& owner, const Parameters& parameters,
              const ParameterValues& values);

/// "a, b, c".
std::string commaList(const std::vector<std::string>& names);

Settings settingsOf(const Terms& terms);

/// Of a result that is incomplete, and so at most 99.
int percentDone(const Provenance& provenance);

}  // namespace qap::ui
