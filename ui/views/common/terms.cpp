#include "ui/views/common/terms.hpp"

#include <algorithm>

#include "core/experiment/experiment.hpp"
#include "ui/widgets/control_setup.hpp"

namespace qap::ui {

Term opaqueTerm(const std::string& key, const QString& label, std::string_view text) {
    return {.key = key, .label = label, .value = std::to_string(hashOf(text)), .opaque = true};
}

Term opaqueTerm(const std::string& key, const QString& label, const std::optional<Solution>& solution) {
    std::string text;
    for (const int index : solution.value_or(Solution{}).permutation) {
        text.append(std::to_string(index)) += ' ';
    }
    return opaqueTerm(key, label, text);
}

void addTerms(Terms& terms, const std::string& prefix, const QString& owner, const Parameters& parameters,
              const ParameterValues& values) {
    for (const Parameter& parameter : parameters) {
        if (const auto found = values.find(parameter.name); found != values.end()) {
            const QString label = (owner.isEmpty() ? owner : owner + ": ") + captionOf(parameter);
            const std::string value = formatValue(found->second);
            terms.push_back(parameter.hidden ? opaqueTerm(prefix + parameter.name, label, value)
                                             : Term{prefix + parameter.name, label, value});
        }
    }
}

std::string commaList(const std::vector<std::string>& names) {
    std::string text;
    for (const std::string& name : names) {
        text.append(text.empty() ? "" : ", ").append(name);
    }
    return text;
}

Settings settingsOf(const Terms& terms) {
    Settings settings;
    for (const Term& term : terms) {
        settings[term.key] = term.value;
    }
    return settings;
}

int percentDone(const Provenance& provenance) {
    return static_cast<int>(std::clamp(100 * provenance.share, 0.0, 99.0));
}

}  // namespace qap::ui
