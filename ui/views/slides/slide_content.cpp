#include "ui/views/slides/slide_content.hpp"

#include <QRegularExpression>

#include "core/util/error.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/glossary_tips.hpp"

namespace qap::ui {
namespace {

QString replacing(const QString& text, const QRegularExpression& pattern,
                  const std::function<QString(const QRegularExpressionMatch&)>& replacement) {
    QString result;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : pattern.globalMatch(text)) {
        result += text.mid(done, match.capturedStart() - done) + replacement(match);
        done = match.capturedEnd();
    }
    return result + text.mid(done);
}

QString textOfFact(const SlideFact& fact) {
    constexpr double largestWritten = 1e15;
    if (fact.words) {
        static const QRegularExpression markup(R"([\\`*_<>\[\]&])");
        return QString::fromStdString(*fact.words).replace(markup, R"(\\0)");
    }
    if (std::abs(fact.value) < largestWritten || !std::isfinite(fact.value)) {
        return std::isfinite(fact.value) ? formatReal(fact.value, fact.decimals) : QObject::tr("over 10³⁰⁸");
    }
    const QStringList parts = QString::number(fact.value, 'e', 1).split("e+");
    QString power;
    for (const QChar digit : parts[1]) {
        power += QStringView(u"⁰¹²³⁴⁵⁶⁷⁸⁹")[digit.digitValue()];
    }
    return parts[0] + "\u00A0×\u00A010" + power;
}

}  // namespace

SlideContentPtr contentOf(const Slide& slide, const std::stop_token& stop,
                          const std::function<void(double)>& progress) {
    SlideContent content;
    try {
        const SlideFindings& found = content.findings.emplace(findingsOf(slide, stop, progress));
        content.snapshot =
            makeSnapshot(found.instance, found.verdict.planted ? std::nullopt : found.verdict.reference, {});
    } catch (const InputError& error) {
        content = {.failure = QString::fromStdString(error.what())};
    }
    return std::make_shared<const SlideContent>(std::move(content));
}

QString wordsOf(const std::string& markdown, const SlideState* state) {
    static const QRegularExpression placeholder(R"((?<!\\)\{([^{}\n]+)\})");
    // Qt would drop all that follows an open tag, and set code in a small type.
    static const QRegularExpression code("`|^[ \\t]{4,}|^\\t", QRegularExpression::MultilineOption);
    static const QRegularExpression tag(R"(\\?<)");
    return replacing(QString::fromStdString(markdown).remove(code).replace(tag, "&lt;").trimmed(),
                     placeholder, [state](const QRegularExpressionMatch& match) {
                         const std::optional<SlideFact> fact =
                             state != nullptr ? factOf(match.captured(1).toStdString(), *state)
                                              : std::nullopt;
                         return fact ? textOfFact(*fact) : "…";
                     });
}

QString withLinksToTerms(const QString& markdown) {
    static const QRegularExpression italics(R"((?<![*\\])\*([^*\[\]]+)\*(?!\*))");
    return replacing(markdown, italics, [](const QRegularExpressionMatch& match) {
        const std::string words = match.captured(1).simplified().toStdString();
        const std::vector<Glossary::Use> uses = glossary().usesIn(words);
        return uses.size() == 1 && uses[0].length == words.size()
                   ? QString("[%1](#%2)").arg(match.captured()).arg(uses[0].entry)
                   : match.captured();
    });
}

}  // namespace qap::ui
