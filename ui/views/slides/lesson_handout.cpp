#include "ui/views/slides/lesson_handout.hpp"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QFileInfo>
#include <QPainter>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QTextDocument>

#include "core/util/error.hpp"
#include "ui/views/slides/picture_view.hpp"
#include "ui/views/slides/slide_scene.hpp"
#include "ui/widgets/glossary_tips.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/translate.hpp"

namespace qap::ui {
namespace {

constexpr QSizeF handoutFigure(560, 185);  ///< In the units of a figure, which fill the page's width.
constexpr double blockGap = 14;
constexpr double footerHeight = 20;

/// Sets blocks one under another, and begins a page where the next would not fit.
class PageFlow {
public:
    PageFlow(QPdfWriter& writer, const QFont& font) : writer_(writer), painter_(&writer), font_(font) {
        const double scale = writer.width() / handoutFigure.width();
        painter_.scale(scale, scale);
        height_ = writer.height() / scale - footerHeight;
        font_.setPixelSize(12);
        font_.setHintingPreference(QFont::PreferNoHinting);
        numberPage();
    }

    void add(const QString& heading, const Drawing* drawing, const QString& text) {
        const std::unique_ptr<QTextDocument> above = documentOf(heading);
        const std::unique_ptr<QTextDocument> below = documentOf(text);
        const double picture = drawing != nullptr ? drawing->size.height() + 4 : 0;
        if (top_ > 0 && top_ + heightOf(*above) + picture + heightOf(*below) > height_) {
            turnPage();
        }
        write(*above);
        if (drawing != nullptr) {
            painter_.save();
            painter_.translate(0, top_);
            drawing->paint(painter_, false);
            painter_.restore();
            top_ += picture;
        }
        write(*below);
        top_ += blockGap;
    }

private:
    static double heightOf(const QTextDocument& document) {
        return document.isEmpty() ? 0 : document.size().height();
    }

    std::unique_ptr<QTextDocument> documentOf(const QString& markdown) const {
        auto document = std::make_unique<QTextDocument>();
        document->setDefaultFont(font_);
        document->setUseDesignMetrics(true);
        document->setDocumentMargin(2);
        document->setMarkdown(markdown);
        document->setTextWidth(handoutFigure.width());
        return document;
    }

    void turnPage() {
        writer_.newPage();
        top_ = 0;
        numberPage();
    }

    void numberPage() {
        painter_.setFont(font_);
        painter_.drawText(QRectF(0, height_, handoutFigure.width(), footerHeight),
                          Qt::AlignHCenter | Qt::AlignBottom, QString::number(++page_));
    }

    void write(QTextDocument& document) {
        const double room = std::max(1.0, height_ - top_);
        if (heightOf(document) > room) {
            document.setPageSize({handoutFigure.width(), room});  // So that no line is cut in two.
        }
        for (int page = 0; page < document.pageCount() && !document.isEmpty(); ++page) {
            if (page > 0) {
                turnPage();
            }
            QAbstractTextDocumentLayout::PaintContext context;
            context.palette.setColor(QPalette::Text, Qt::black);
            context.clip = {0, page * room, handoutFigure.width(), room};
            painter_.save();
            painter_.translate(0, top_ - page * room);
            painter_.setClipRect(context.clip);
            document.documentLayout()->draw(&painter_, context);
            painter_.restore();
            top_ += std::min(room, heightOf(document));
        }
    }

    QPdfWriter& writer_;
    QPainter painter_;
    QFont font_;
    double height_ = 0;
    double top_ = 0;
    int page_ = 0;
};

}  // namespace

LessonHandout::LessonHandout(Lesson lesson, bool answers)
    : lesson_(std::move(lesson)), answers_(answers), font_(theme().font) {
    if (isMadeOfSlides(lesson_)) {
        steps_ = slidesOf(lesson_);
    }
    for (int step = 0; step < std::ssize(lesson_.steps); ++step) {
        parts_.push_back({step, false});
        if (answers && !lesson_.steps[step].choices.empty()) {
            parts_.push_back({step, true});
        }
    }
}

const Slide& LessonHandout::slideOf(const Part& part) const {
    return part.answer ? steps_[part.step].answer : steps_[part.step].question;
}

InputError LessonHandout::mistake(const QString& withLine) const {
    return InputError(
        (QFileInfo(QString::fromStdString(lesson_.file)).fileName() + ", " + withLine).toStdString());
}

void LessonHandout::prepare(const Job::Context& context) {
    for (std::size_t k = 0; k < parts_.size() && !steps_.empty(); ++k) {
        context.report(static_cast<double>(k) / static_cast<double>(parts_.size()));
        const bool same = k > 0 && sameFindings(slideOf(parts_[k - 1]), slideOf(parts_[k]));
        parts_[k].content = same ? parts_[k - 1].content : contentOf(slideOf(parts_[k]), context.stop());
        if (!parts_[k].content->findings) {
            throw mistake(parts_[k].content->failure);
        }
    }
}

bool LessonHandout::drawNext() {
    const std::size_t k = blocks_.size();
    if (k == parts_.size()) {
        return false;
    }
    const Part& part = parts_[k];
    const LessonStep& step = lesson_.steps[part.step];
    Block block{
        .heading = !part.answer
                       ? QString("### %1. %2").arg(part.step + 1).arg(QString::fromStdString(step.title))
                   : step.right ? tr("**Answer: %1**").arg(QString::fromStdString(step.choices[*step.right]))
                                : tr("**Answer**"),
        .text = wordsOf(part.answer ? step.answer.text : step.opening.text, nullptr)};
    if (part.content) {
        inPrintTheme([&] {
            const SlideScene scene(slideOf(part), part.content);
            const std::size_t asked = part.answer ? k - 1 : k;
            const SlideScene question(slideOf(parts_[asked]), parts_[asked].content);
            const SlideState before = question.state();
            const SlideState state = scene.state(&before);
            if (const std::vector<std::string> mistakes = mistakesOf(state); !mistakes.empty()) {
                throw mistake(QString::fromStdString(mistakes.front()));
            }
            block.text = wordsOf(scene.slide().text, &state);
            const Slide& first = question.slide();
            const Slide& now = scene.slide();
            const bool repeats = part.answer && now.subject == first.subject && now.panels == first.panels &&
                                 now.values == first.values;
            if (!scene.plots().isEmpty() && !repeats) {
                block.figure = slideFigureOf(scene.plots(), handoutFigure, false);
            }
        });
    }
    block.text += "\n\n";
    for (std::size_t choice = 0; choice < step.choices.size() && !part.answer; ++choice) {
        block.text +=
            "□\u00A0" + QString::fromStdString(step.choices[choice]).replace(' ', "\u00A0") + "\u2003\u2003 ";
    }
    blocks_.push_back(block);
    return true;
}

QStringList LessonHandout::termsExplained() const {
    static const QRegularExpression link(R"(\]\(#(\d+)\))");
    QStringList terms;
    for (const LessonStep& step : lesson_.steps) {
        for (const QRegularExpressionMatch& match : link.globalMatch(
                 withLinksToTerms(QString::fromStdString(step.opening.text + step.answer.text)))) {
            if (const std::size_t entry = match.captured(1).toUInt(); entry < glossary().entries().size()) {
                terms << QString::fromStdString("**" + glossary().entries()[entry].names.front() + ".** " +
                                                glossary().entries()[entry].meaning);
            }
        }
    }
    terms.removeDuplicates();
    return terms;
}

QByteArray LessonHandout::typeset() const {
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    {
        QPdfWriter writer(&file);
        writer.setPageLayout(
            {QPageSize(QPageSize::A4), QPageLayout::Portrait, {18, 15, 18, 15}, QPageLayout::Millimeter});
        const QString title =
            QString::fromStdString(lesson_.title) + (answers_ ? tr(", with answers") : QString());
        writer.setTitle(title);
        writer.setCreator("QAP Explorer");
        PageFlow flow(writer, font_);
        flow.add("# " + title, nullptr, {});
        for (const Block& block : blocks_) {
            flow.add(block.heading, block.figure ? &block.figure->drawing() : nullptr, block.text);
        }
        if (const QStringList terms = termsExplained(); !terms.isEmpty()) {
            flow.add(tr("### Terms"), nullptr, terms.join("\n\n"));
        }
    }
    return file.data();
}

}  // namespace qap::ui
