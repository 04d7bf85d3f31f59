#include "ui/widgets/theme.hpp"

#include <QApplication>
#include <QHash>
#include <QPalette>
#include <QPointer>
#include <QScopeGuard>
#include <QScreen>
#include <QStyle>
#include <QToolTip>
#include <QWidget>
#include <array>

#include "core/search/solver.hpp"

namespace qap::ui {
namespace {

QFont makeFont(double points, QFont::Weight weight = QFont::Normal) {
    QFont font;
    font.setFamilies({"Inter", "Noto Sans", "DejaVu Sans"});
    font.setStyleHint(QFont::SansSerif);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    font.setPointSizeF(points);
    font.setWeight(weight);
    return font;
}

/// Series colours are those of Okabe and Ito, made lighter on the dark ground.
Theme makeTheme(bool dark, bool presenting = false) {
    const auto pick = [dark](QRgb onLight, QRgb onDark) { return QColor(dark ? onDark : onLight); };
    Theme t;
    t.dark = dark;
    t.window = pick(0xEEF0F3, 0x15181D);
    t.surface = pick(0xFFFFFF, 0x20242B);
    t.border = pick(0xD3D8DF, 0x39404B);
    t.grid = pick(0xEAEDF1, 0x2D323B);
    t.text = pick(0x1B212B, 0xE6E9EE);
    t.mutedText = pick(0x5A6472, 0x9FA9B7);
    t.accent = pick(0x0067A8, 0x56B4E9);
    t.warning = pick(0x8F5A00, 0xF0B849);
    t.error = pick(0xB8291F, 0xFF8A7E);
    t.good = pick(0x00785A, 0x4CCFA3);

    const QColor blue = pick(0x0072B2, 0x56B4E9);
    const QColor orange = pick(0xE69F00, 0xF0B030);
    const QColor green = pick(0x009E73, 0x2FC79B);
    const QColor vermilion = pick(0xD55E00, 0xF5813A);
    const QColor purple = pick(0xB85C97, 0xDB94BD);
    t.component = blue;
    t.overlap = orange;
    t.outside = pick(0x9AA4B2, 0x6B7584);
    t.diagonal = pick(0x39414D, 0x0E1013);
    t.low = purple;
    t.high = green;
    t.matrixA = pick(0x44309C, 0xA596FF);
    t.matrixB = pick(0x2BB5D8, 0x5FE0E6);
    t.reference = vermilion;
    t.series = {blue, orange, green, purple, vermilion, pick(0x56B4E9, 0xF0E442), t.text};
    t.solvers = {blue,
                 pick(0x7D8794, 0xAAB3BF),
                 orange,
                 pick(0x882255, 0xEE6677),
                 pick(0x999933, 0xD9D45A),
                 pick(0x45B5E0, 0xB5F0F5),
                 green,
                 pick(0xCC79A7, 0xDB94BD),
                 t.matrixA,
                 pick(0x8C510A, 0xD8B365)};
    t.designs = {orange,
                 green,
                 purple,
                 t.matrixA,
                 pick(0x8C510A, 0xEE5566),
                 pick(0x2BB5D8, 0x22D3EE),
                 pick(0x7F9A1F, 0xB5E04A),
                 t.text};
    t.faded = pick(0xB9C0CA, 0x596270);
    t.caution = pick(0xFFF1CC, 0x4A3A12);
    const QSizeF screen = presenting ? QGuiApplication::primaryScreen()->size() : QSizeF();
    const double controls = std::clamp(std::min(screen.width() / 1280, screen.height() / 720), 1.0, 2.0);
    t.presenting = presenting;
    t.scale = presenting ? std::max(1.3, 1.1 * controls) : 1;
    t.font = makeFont(9.5 * controls);
    t.smallFont = makeFont(8.5 * t.scale);
    t.titleFont = makeFont(9.5 * controls, QFont::DemiBold);
    t.figureFont = makeFont(18 * controls, QFont::DemiBold);
    return t;
}

Theme& currentTheme() {
    static Theme current = makeTheme(false);
    return current;
}

QList<QColor> coloursOf(const Theme& t) {
    return t.solvers + t.series + t.designs +
           QList{t.window, t.surface, t.border,  t.grid,     t.text,    t.mutedText, t.accent, t.warning,
                 t.error,  t.good,    t.outside, t.diagonal, t.matrixA, t.matrixB,   t.faded,  t.caution};
}

QHash<QRgb, QRgb>& inks() {
    static QHash<QRgb, QRgb> ofShown;
    return ofShown;
}

QList<QPointer<QWidget>>& styledWindows() {
    static QList<QPointer<QWidget>> windows;
    windows.removeAll(nullptr);
    return windows;
}

QPalette makePalette(const Theme& t) {
    const QColor button = t.dark ? t.surface.lighter(112) : t.surface;
    QPalette palette(button, t.window);
    palette.setColor(QPalette::Base, t.dark ? t.window : t.surface);
    palette.setColor(QPalette::AlternateBase, t.grid);
    palette.setColor(QPalette::Highlight, t.accent);
    palette.setColor(QPalette::HighlightedText, t.surface);
    palette.setColor(QPalette::Link, t.accent);
    palette.setColor(QPalette::ToolTipBase, t.surface);
    palette.setColor(QPalette::PlaceholderText, t.mutedText);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, t.text);
        palette.setColor(QPalette::Disabled, role, t.outside);
    }
    return palette;
}

// Spin boxes, combo boxes and check boxes get no border here: with one, Qt stops drawing their marks.
constexpr const char* sheetTemplate = R"(
QFrame[role="card"] { background: @surface; border: 1px solid @border; border-radius: 6px; }
QLabel:disabled { color: @faint; }
QLabel[role="heading"] { font-weight: 600; }
QLabel[role="muted"] { color: @muted; }
QLabel[role="figure"] { font-size: @figurept; font-weight: 600; }
QLabel[role="lesson"] { font-size: @lessonpt; }
QLabel[role="warning"] { color: @warning; }
QLabel[role="error"] { color: @error; }
QLabel[role="note"], QLabel[role="mark"] { color: @muted; padding: 2px 6px; border: 1px solid transparent; }
QLabel[role="mark"] { color: @text; background: @caution; border-color: @warning; border-radius: 4px; }
QToolTip { color: @text; background: @surface; border: 1px solid @border; padding: 4px; }

QMenuBar { background: @window; }
QMenuBar::item { background: transparent; padding: 4px 10px; }
QMenuBar::item:selected { background: @border; border-radius: 4px; }
QStatusBar { color: @muted; }
QStatusBar::item { border: none; }
QTabWidget::pane { border: none; }
QTabBar { qproperty-drawBase: 0; }
QTabBar::tab { background: transparent; color: @muted; font-weight: 600; padding: 5px 14px;
               margin-left: 8px; border: none; border-bottom: 2px solid transparent; }
QTabBar::tab:hover { color: @text; border-bottom-color: @border; }
QTabBar::tab:selected { color: @text; border-bottom-color: @accent; }

QTabBar::tab:disabled { color: @disabled; font-weight: 400; border-bottom-color: transparent; }
QTabBar[role="inner"]::tab { padding: 3px 8px; margin-left: 0; }
QSplitter::handle { background: transparent; image: none; }
QSplitter::handle:pressed { background: @border; }
QPushButton { background: @surface; border: 1px solid @border; border-radius: 4px; padding: 4px 12px; }
QPushButton[role="small"] { padding: 2px 8px; }
QPushButton:hover, QPushButton:focus { border-color: @accent; }
QPushButton:pressed, QPushButton:checked { background: @grid; }
QPushButton:checked { border-color: @accent; color: @accent; }
QPushButton[role="primary"] { background: @accent; border-color: @accent; color: @surface; font-weight: 600; }
QPushButton[role="primary"]:hover, QPushButton[role="primary"]:focus { background: @strong; }
QPushButton:disabled, QPushButton[role="primary"]:disabled { background: @grid; border-color: @grid; color: @faint; }
QPushButton::menu-indicator { subcontrol-position: right center; right: 4px; }
QToolButton { background: transparent; border: 1px solid transparent; border-radius: 4px; padding: 0 3px; }
QToolButton:hover, QToolButton:checked { background: @grid; }
QToolButton:focus { border-color: @accent; }
QToolButton::menu-indicator { image: none; }

QSlider:horizontal { min-height: 18px; }
QSlider::groove:horizontal { height: 4px; background: @border; border-radius: 2px; }
QSlider::sub-page:horizontal { background: @accent; border-radius: 2px; }
QSlider::handle:horizontal { width: 10px; margin: -5px 0; background: @surface; border: 2px solid @accent;
                             border-radius: 7px; }
QSlider::handle:horizontal:hover, QSlider::handle:horizontal:focus { background: @accent; }
QSlider::sub-page:horizontal:disabled { background: @border; }
QSlider::handle:horizontal:disabled { border-color: @border; }
QProgressBar { background: @border; border: none; border-radius: 3px; max-height: 6px; }
QProgressBar::chunk { background: @accent; border-radius: 3px; }

QAbstractItemView[role="plain"] { background: @surface; border: none; outline: none; }
QAbstractItemView[role="plain"]::item:selected { background: @grid; color: @text; }
QAbstractItemView[role="plain"]::item:selected:focus { background: @border; }
QHeaderView, QTableCornerButton::section { background: @surface; border: none; }
QHeaderView::section { background: transparent; color: @muted; border: none; border-bottom: 1px solid @border;
                       padding: 2px 3px; }

QScrollBar:vertical { background: transparent; width: 8px; }
QScrollBar::handle:vertical { background: @faint; border-radius: 2px; margin: 2px; min-height: 24px; }
QScrollBar::add-line:vertical, QScrollBar::sub-line:vertical { height: 0; }
QScrollBar::add-page:vertical, QScrollBar::sub-page:vertical { background: transparent; }
)";

QString makeStyleSheet(const Theme& t) {
    const QList<std::pair<QString, QColor>> colours{
        {"@window", t.window},
        {"@surface", t.surface},
        {"@border", t.border},
        {"@grid", t.grid},
        {"@text", t.text},
        {"@muted", t.mutedText},
        {"@faint", t.outside},
        {"@warning", t.warning},
        {"@error", t.error},
        {"@strong", t.dark ? t.accent.lighter(115) : t.accent.darker(120)},
        {"@accent", t.accent},
        {"@caution", t.caution},
        {"@disabled", t.dark ? t.outside.darker(120) : t.outside.lighter(108)}};
    QString sheet = sheetTemplate;
    for (const auto& [name, colour] : colours) {
        sheet.replace(name, colour.name());
    }
    if (t.dark) {
        // Fusion outlines a check box darker than the window, which hides an empty one on a dark card.
        sheet +=
            "QCheckBox::indicator:unchecked, QListView::indicator:unchecked { width: 12px; height: 12px; "
            "border: 1px solid " +
            t.outside.name() +
            "; } QRadioButton::indicator:unchecked { width: 12px; height: 12px; border-radius: 7px; border: "
            "1px solid " +
            t.outside.name() + "; }";
    }
    sheet.replace("@lesson", QString::number(t.presenting ? 11 * t.scale : 10.5));
    return sheet.replace("@figure", QString::number(t.figureFont.pointSizeF()));
}

}  // namespace

const Theme& theme() {
    return currentTheme();
}

void applyTheme(bool dark) {
    currentTheme() = makeTheme(dark, theme().presenting);
    // Widgets under a style sheet keep the palette that they were polished with, so it comes off first.
    for (QWidget* window : std::as_const(styledWindows())) {
        window->setStyleSheet({});
    }
    if (QApplication::style()->name() != "fusion") {
        QApplication::setStyle("Fusion");
    }
    QApplication::setFont(theme().font);
    QApplication::setPalette(makePalette(theme()));
    QToolTip::setPalette(QApplication::palette());
    for (QWidget* window : std::as_const(styledWindows())) {
        window->setStyleSheet(makeStyleSheet(theme()));
    }
    emit ThemeEvents::instance()->changed();
}

void styleWindow(QWidget* window) {
    styledWindows() << window;
    window->setStyleSheet(makeStyleSheet(theme()));
}

void setPresenting(bool presenting) {
    currentTheme().presenting = presenting;
    applyTheme(theme().dark);
}

void inPrintTheme(const std::function<void()>& draw) {
    const auto restore =
        qScopeGuard([shown = std::exchange(currentTheme(), makeTheme(false))] { currentTheme() = shown; });
    draw();
}

void inFigureTheme(bool dark, const std::function<void()>& draw) {
    Theme figure = makeTheme(dark);
    const QList<QColor> from = coloursOf(theme());
    const QList<QColor> to = coloursOf(figure);
    for (qsizetype k = from.size() - 1; k >= 0 && dark != theme().dark; --k) {
        inks()[from[k].rgb()] = to[k].rgb();
    }
    figure.printing = true;
    figure.mutedText = figure.text;
    figure.smallFont.setPixelSize(11);
    figure.smallFont.setHintingPreference(QFont::PreferNoHinting);
    figure.font = figure.titleFont = figure.smallFont;
    const auto restore = qScopeGuard([shown = std::exchange(currentTheme(), figure)] {
        currentTheme() = shown;
        inks().clear();
    });
    draw();
}

QColor inkOf(const QColor& colour) {
    QColor ink(inks().value(colour.rgb(), colour.rgb()));
    ink.setAlpha(colour.alpha());
    return ink;
}

QColor rampColour(double share) {
    constexpr std::array<QRgb, 11> stops{0x440154, 0x482475, 0x414487, 0x355F8D, 0x2A788E, 0x21918C,
                                         0x22A884, 0x44BF70, 0x7AD151, 0xBDDF26, 0xFDE725};
    const double place = std::clamp(share, 0.0, 1.0) * static_cast<double>(stops.size() - 1);
    const int stop = std::min<int>(place, stops.size() - 2);
    const auto mix = [&](int x, int y) { return static_cast<int>(x + (y - x) * (place - stop)); };
    const QColor from(stops[stop]);
    const QColor to(stops[stop + 1]);
    return {mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue())};
}

QColor solverColour(const std::string& name) {
    const auto ours = std::find_if(solvers().begin(), solvers().end(),
                                   [&](const Solver& solver) { return solver.name == name; });
    return ours == solvers().end() ? theme().text
                                   : theme().solvers[(ours - solvers().begin()) % theme().solvers.size()];
}

ThemeEvents* ThemeEvents::instance() {
    static ThemeEvents events;
    return &events;
}

}  // namespace qap::ui
