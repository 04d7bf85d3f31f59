#pragma once

#include "core/learn/slide_facts.hpp"
#include "ui/document/snapshot.hpp"

namespace qap::ui {

/// What has been worked out for a slide, or why that failed.
struct SlideContent {
    std::optional<SlideFindings> findings = {};
    SnapshotPtr snapshot = {};
    QString failure = {};  ///< With the line.
};
using SlideContentPtr = std::shared_ptr<const SlideContent>;

/// For a worker. Throws Cancelled.
SlideContentPtr contentOf(const Slide& slide, const std::stop_token& stop,
                          const std::function<void(double)>& progress = {});

/// Markdown with its facts filled in; without a state, with dots in their place.
QString wordsOf(const std::string& markdown, const SlideState* state);

/// Makes links of the terms in italics that the glossary has. Their targets are "#" and the entry's number.
QString withLinksToTerms(const QString& markdown);

}  // namespace qap::ui
