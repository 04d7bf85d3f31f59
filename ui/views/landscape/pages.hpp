#pragma once

#include <functional>

#include "ui/views/landscape/study_page.hpp"

/// The pages of a study, one to a file.
namespace qap::ui {

/// `pick` hears of a click on the optimum of a run, or on its start.
StudyPage* makeDistancePage(const std::function<void(std::int64_t run, bool start)>& pick);
StudyPage* makeBasinsPage();
StudyPage* makeCostsPage();
StudyPage* makeRuggednessPage();
StudyPage* makeNetworkPage();
StudyPage* makeFeaturesPage();
StudyPage* makeExactPage();
StudyPage* makePlateausPage();

}  // namespace qap::ui
