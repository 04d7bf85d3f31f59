#include "ui/plots/figure.hpp"

#include <QBuffer>
#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>
#include <QPainter>
#include <QPdfWriter>
#include <QSettings>
#include <cmath>

#include "core/util/error.hpp"
#include "ui/jobs/job.hpp"
#include "ui/plots/cell_averager.hpp"
#include "ui/plots/plot.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr double pointsPerMillimetre = 72 / 25.4;
constexpr int narrowestPanel = 200;  ///< In the units of the drawing, as is the gap.
constexpr int panelGap = 10;

QString captionOfPanel(const Plot& plot, qsizetype place, qsizetype count, bool titled) {
    const QString letter =
        count > 1 ? QString("(%1) ").arg(QChar(static_cast<char>('a' + place % 26))) : QString();
    return (letter + (titled ? plot.title() : QString())).trimmed();
}

/// As many as there is room for, but no more than fill the rows evenly.
int columnsFor(int panels, double width) {
    const int most = std::clamp(static_cast<int>(width / narrowestPanel), 1, panels);
    const int rows = (panels + most - 1) / most;
    return (panels + rows - 1) / rows;
}

QList<QRect> layOutPanels(const QList<Plot*>& panels, const FigureStyle& style, Drawing& drawing) {
    const int count = static_cast<int>(panels.size());
    const double unit = style.points / theme().smallFont.pixelSize() / pointsPerMillimetre;
    const double width = style.width / unit;
    const int columns = style.columns > 0 ? std::min(style.columns, count) : columnsFor(count, width);
    const int rows = (count + columns - 1) / columns;
    const int across = std::max(40, static_cast<int>((width - (columns - 1) * panelGap) / columns));
    QFont heading = theme().smallFont;
    heading.setWeight(QFont::DemiBold);
    drawing.size = {width, 100 * width};
    DrawingRecorder recorder(drawing);
    QList<QRect> places;
    int top = 0;
    for (int first = 0; first < count; first += columns) {
        const QList<Plot*> row = panels.mid(first, columns);
        int caption = 0;
        int down = 0;
        for (int k = 0; k < row.size(); ++k) {
            const QString text = captionOfPanel(*row[k], first + k, style.letters ? count : 1, style.titles);
            const QRect room(k * (across + panelGap) + 2, top + 1, across - 4, 1000);
            QPainter painter(&recorder);
            painter.setFont(heading);
            painter.setPen(theme().text);
            QRect used;
            painter.drawText(room, Qt::TextWordWrap | Qt::TextDontClip, text, &used);
            caption = std::max(caption, text.isEmpty() ? 0 : used.height() + 3);
            down = std::max(down, row[k]->heightInFigure(across));
        }
        down = style.height > 0
                   ? std::max(
                         40, static_cast<int>((style.height / unit - (rows - 1) * panelGap) / rows) - caption)
                   : down;
        for (int k = 0; k < row.size(); ++k) {
            places << QRect(k * (across + panelGap), top + caption, across, down);
            row[k]->paintFigure(recorder, places.last());
        }
        top += caption + down + panelGap;
    }
    drawing.size.setHeight(std::max<double>(top - panelGap, style.height / unit));
    QPainterPath page;
    page.addRect(QRectF(QPointF(), drawing.size).adjusted(-1, -1, 2, 2));
    drawing.items.insert(drawing.items.begin(), {Drawing::Shape{page, Qt::NoPen, theme().surface}});
    return places;
}

}  // namespace

FigureStyle FigureStyle::remembered() {
    const QSettings settings;
    const FigureStyle first;
    return {.width = std::clamp(settings.value("figure/width", first.width).toDouble(), narrowest, widest),
            .points = std::clamp(settings.value("figure/points", first.points).toDouble(), 4.0, 40.0),
            .titles = settings.value("figure/titles", first.titles).toBool()};
}

void FigureStyle::remember() const {
    QSettings settings;
    settings.setValue("figure/width", width);
    settings.setValue("figure/points", points);
    settings.setValue("figure/titles", titles);
}

Figure::Figure(const QList<Plot*>& panels, const FigureStyle& style)
    : drawing_(std::make_shared<Drawing>()), width_(style.width), title_(panels.first()->title()) {
    inFigureTheme(style.dark, [&] { places_ = layOutPanels(panels, style, *drawing_); });
    for (Plot* panel : panels) {
        panel->returnToScreen();
    }
}

QImage Figure::image(int pixelsAcross) const {
    const double scale = pixelsAcross / drawing_->size.width();
    QImage image(pixelsAcross, qRound(drawing_->size.height() * scale), QImage::Format_RGB32);
    if (image.isNull()) {
        throw InputError("The picture would be too large; make it smaller, or write it as PDF.");
    }
    QPainter painter(&image);
    painter.scale(scale, scale);
    drawing_->paint(painter, true);
    return image;
}

QImage Figure::printImage() const {
    constexpr double dotsPerMillimetre = 600 / 25.4;
    constexpr double longestSide = 8000;
    const double density =
        std::min(dotsPerMillimetre, longestSide / std::max(width_, millimetres().height()));
    QImage print = image(qRound(width_ * density));
    print.setDotsPerMeterX(qRound(1000 * density));
    print.setDotsPerMeterY(print.dotsPerMeterX());
    return print;
}

QByteArray Figure::pdf() const {
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    QPdfWriter writer(&file);
    writer.setPageLayout({QPageSize(millimetres(), QPageSize::Millimeter, {}, QPageSize::ExactMatch),
                          QPageLayout::Portrait,
                          {}});
    writer.setTitle(title_);
    writer.setCreator("QAP Explorer");
    QPainter painter(&writer);
    const double scale = width_ / 25.4 * writer.resolution() / drawing_->size.width();
    painter.scale(scale, scale);
    drawing_->paint(painter, false);
    painter.end();
    return file.data();
}

QByteArray Figure::bytes(const QString& suffix) const {
    if (suffix == "pdf" || suffix == "svg") {
        return suffix == "pdf" ? pdf() : svgOf(*drawing_, width_, title_);
    }
    QBuffer file;
    if (suffix != "png" || !printImage().save(&file, "PNG")) {
        throw InputError("The name of a figure must end in .pdf, .svg or .png.");
    }
    return file.data();
}

void copyFigure(const Figure& figure, QObject* owner, const std::function<void()>& done) {
    auto* job = owner->findChild<Job*>("copying", Qt::FindDirectChildrenOnly);
    job = job != nullptr ? job : new Job(QObject::tr("Copying"), &CellAverager::board(), owner);
    job->setObjectName("copying");
    job->start([figure, done](const Job::Context&) -> Job::Delivery {
        return [done, image = figure.printImage(), svg = figure.bytes("svg"), pdf = figure.bytes("pdf")] {
            auto* data = new QMimeData;
            data->setImageData(image);
            data->setData("image/svg+xml", svg);
            data->setData("application/pdf", pdf);
            QGuiApplication::clipboard()->setMimeData(data);
            if (done) {
                done();
            }
        };
    });
}

}  // namespace qap::ui
