#pragma once

#include <QFrame>
#include <string>

#include "ui/jobs/file_sink.hpp"

class QCustomPlot;
class QLabel;

namespace qap::ui {

/// A card with a title, a themed canvas and an export menu.
class Plot : public QFrame {
    Q_OBJECT
public:
    explicit Plot(const QString& title, QWidget* parent = nullptr);

    void setTitle(const QString& title);
    QString title() const { return title_; }
    void setAxisTitles(const QString& x, const QString& y);
    /// Puts controls under the canvas, inside the card.
    void addFooter(QLayout* controls);

    /// Hands its window, which must be a FileSink, a .png, .pdf or .csv file to write, as the suffix says.
    void exportTo(const QString& path);
    /// For a plot that is in no window: its canvas at this size, in print resolution.
    QImage rendered(QSize size);
    /// The numbers that the plot shows.
    virtual FileWriter csvWriter() const = 0;
    std::string csv() const { return csvWriter()(); }

protected:
    QCustomPlot* canvas() const { return canvas_; }
    /// Gives the background and the axes the theme's look. Runs again whenever the theme changes.
    virtual void restyle();
    /// Redraws once from the event loop or, while hidden, when next shown.
    void replotLater();

    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    FileWriter writerFor(const QString& suffix);
    void showTitle();
    void matchPixelRatio();
    void askAndExport(const QString& suffix, const QString& kind);

    QString title_;

    QLabel* heading_;
    QCustomPlot* canvas_;
    bool stale_ = true;
};

}  // namespace qap::ui
