#pragma once

#include <QFrame>
#include <QPointer>
#include <string>

#include "ui/jobs/file_sink.hpp"

class QCustomPlot;
class QHBoxLayout;
class QLabel;
class QMenu;
class QPushButton;

namespace qap::ui {

class Enlargement;
class Gestures;
class ShortLabel;

/// A card with a title, a themed canvas and a menu. The wheel zooms, a drag pans, and a double click makes it
/// fill its workspace.
class Plot : public QFrame {
    Q_OBJECT
public:
    explicit Plot(const QString& title, QWidget* parent = nullptr);
    ~Plot() override;

    void setTitle(const QString& title);
    QString title() const { return title_; }
    void setAxisTitles(const QString& x, const QString& y);
    /// Puts controls under the canvas, inside the card.
    void addFooter(QLayout* controls);
    /// Puts a small control beside the title.
    void addTool(QWidget* control);
    /// Puts an entry at the top of its menu.
    void addMenuEntry(const QString& text, const std::function<void()>& action);
    /// Words in the middle of the canvas, such as why it is empty. An empty text takes them away.
    void setMessage(const QString& text);

    void setEnlarged(bool enlarged);
    bool enlarged() const { return !enlargement_.isNull(); }
    /// Ends the zoom.
    virtual void showAll() = 0;
    /// The widget that takes the pointer.
    QWidget* surface() const;
    Gestures* gestures() const { return gestures_; }

    /// Hands its window, which must be a FileSink, a .pdf, .svg, .png or .csv file to write, as the suffix
    /// says.
    void exportTo(const QString& path);
    /// For a plot that is in no window: its canvas at this size, in print resolution.
    QImage rendered(QSize size);
    /// Whether it shows no message in place of its data.
    virtual bool hasContent() const;
    /// For Figure, under its theme: these two, and afterwards, under the window's, returnToScreen().
    virtual int heightInFigure(int width) const;
    virtual void paintFigure(QPaintDevice& device, const QRect& place);
    void returnToScreen();
    /// The numbers that the plot shows.
    virtual FileWriter csvWriter() const = 0;
    std::string csv() const { return csvWriter()(); }

protected:
    QCustomPlot* canvas() const { return canvas_; }
    /// Gives the background and the axes the theme's look. Runs again whenever the theme changes.
    virtual void restyle();
    /// Redraws once from the event loop or, while hidden, when next shown.
    void replotLater();

    /// Offers Show all, or not.
    void setZoomed(bool zoomed);
    const QString& axisTitle(Qt::Orientation axis) const {
        return axis == Qt::Horizontal ? xTitle_ : yTitle_;
    }
    /// Adds an entry to the menu for a second table of numbers. `name` is the one proposed for its file.
    void offerTable(const QString& text, const QString& name, const std::function<FileWriter()>& writer);

    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void buildMenu();
    QHBoxLayout* buildHeader();
    void buildOverlays();
    void fitAxisTitles();
    void matchPixelRatio();

    QString title_;

    QString xTitle_;
    QString yTitle_;
    QWidget* body_;  ///< All that is on the card.
    ShortLabel* heading_;
    QCustomPlot* canvas_;
    Gestures* gestures_;
    QMenu* menu_;
    QHBoxLayout* header_ = nullptr;
    QPushButton* restore_ = nullptr;
    QPushButton* unzoom_ = nullptr;
    QLabel* message_ = nullptr;
    QPointer<Enlargement> enlargement_;
    bool stale_ = true;
};

/// The plots with content that are on show in the workspace of this one, which is among them, in reading
/// order.
QList<Plot*> plotsBeside(Plot* plot);

/// The enlarged plot of a workspace, or else the one under the pointer, the one in focus or the largest. Null
/// without any.
Plot* chiefPlotOf(const QWidget& workspace);

/// Enlarges that one, or restores it.
void toggleEnlargedPlot(const QWidget& workspace);

}  // namespace qap::ui
