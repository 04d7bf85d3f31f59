#pragma once

#include <QObject>

#include "core/learn/glossary.hpp"

namespace qap::ui {

/// That of the manual.
const Glossary& glossary();

/// A term with its meaning, as rich text.
QString explanationOf(const Glossary::Entry& entry);

/// The tooltip `tip` of a control that reads `caption`, with the meanings of the terms in both. Basic terms
/// are explained only if there would be no tooltip otherwise. Empty if there is nothing to add.
QString tipWithTerms(const QString& caption, const QString& tip);

/// Gives all tooltips of the application those meanings, for as long as `owner` lives.
void addTermsToTips(QObject* owner);

}  // namespace qap::ui
