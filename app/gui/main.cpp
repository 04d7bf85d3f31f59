#include <QApplication>
#include <QCommandLineParser>
#include <QIcon>
#include <QRegularExpression>
#include <QSettings>
#include <QStandardPaths>
#include <QTimer>
#include <csignal>
#include <iostream>
#include <utility>

#include <QFileInfo>
#include "core/util/error.hpp"
#include "ui/document/document.hpp"
#include "ui/document/storage.hpp"
#include "ui/plots/cell_averager.hpp"
#include "ui/plots/figure.hpp"
#include "ui/views/learn/lesson_shelf.hpp"
#include "ui/widgets/events.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/window/figure_requests.hpp"
#include "ui/window/file_menu.hpp"
#include "ui/window/lecture.hpp"
#include "ui/window/lesson_bar.hpp"
#include "ui/window/main_window.hpp"

namespace {

using qap::ui::Document;
using qap::ui::MainWindow;

constexpr int badInput = 2;

int complain(const QString& message, int status = badInput) {
    std::cerr << "qap-explorer: " << message.toStdString() << '\n';
    return status;
}

/// What a script asks the program to write before it exits.
struct Outputs {
    QString screenshot = {};
    QList<qap::ui::FigureRequest> figures = {};
    qap::ui::FigureStyle style = {};

    bool wanted() const { return !screenshot.isEmpty() || !figures.isEmpty(); }
};

/// Throws InputError.
Outputs outputsOf(const QCommandLineParser& parser) {
    using qap::ui::FigureStyle;
    Outputs outputs{.screenshot = parser.value("screenshot"),
                    .style = {.width = parser.value("figure-width").toDouble(),
                              .titles = !parser.isSet("figure-no-title"),
                              .dark = parser.value("theme") == "dark"}};
    if (!(outputs.style.width >= FigureStyle::narrowest && outputs.style.width <= FigureStyle::widest)) {
        throw qap::InputError("--figure-width takes millimetres, from 30 to 1000");
    }
    for (const QString& request : parser.values("figure")) {
        outputs.figures << qap::ui::parseFigureRequest(request);
    }
    return outputs;
}

/// The slides if they are open, and else the main window.
QWidget& frontOf(MainWindow& window) {
    for (auto* slides : window.findChildren<qap::ui::SlideWindow*>()) {
        if (slides->isVisible()) {
            return *slides;
        }
    }
    return window;
}

/// Whether nothing is being worked out or drawn.
bool isSettled(MainWindow& window) {
    const auto* slides = qobject_cast<const qap::ui::SlideWindow*>(&frontOf(window));
    return (slides != nullptr && slides->page().explorable)
               ? window.lecture()->slides().settled()
               : window.document()->jobs()->running().isEmpty() &&
                     qap::ui::CellAverager::board().running().isEmpty() &&
                     window.findChild<qap::ui::LessonBar*>()->settled() &&
                     (slides == nullptr || slides->settled());
}

/// Empty without --lesson. Throws InputError.
QString lessonFileOf(const QCommandLineParser& parser) {
    bool number = false;
    parser.value("step").toInt(&number);
    if (!number || (parser.isSet("step") && !parser.isSet("lesson"))) {
        throw qap::InputError("--step takes a number, and needs --lesson");
    }
    const QStringList files = parser.isSet("lesson") ? qap::ui::lessonFiles() : QStringList();
    const int place = parser.value("lesson").toInt(&number);
    if (number && (place < 1 || place > files.size())) {
        throw qap::InputError("--lesson takes a file, or a number from 1 to " + std::to_string(files.size()));
    }
    return number                   ? files[place - 1]
           : parser.isSet("lesson") ? QFileInfo(parser.value("lesson")).absoluteFilePath()
                                    : QString();
}

/// Starts the lesson or the presentation, once there is an instance and no question would cover it.
void lectureWhenReady(MainWindow& window, const QCommandLineParser& parser, const QString& lesson,
                      bool scripted) {
    const auto begin = [&window, &parser, lesson, scripted] {
        try {
            if (lesson.isEmpty()) {
                window.lecture()->present();
            } else {
                window.showView("learn");
                window.lecture()->start(lesson, parser.isSet("present"), parser.value("step").toInt() - 1,
                                        scripted);
            }
        } catch (const qap::InputError& error) {
            QApplication::exit(complain(error.what()));
        }
        if (QWidget& front = frontOf(window); scripted && &front != &window) {
            front.showNormal();  // So that the picture has the size that was asked for.
            front.resize(window.size());
        }
    };
    auto* ready = new QTimer(&window);
    QObject::connect(ready, &QTimer::timeout, &window, [&window, ready, begin] {
        if (window.isVisible() && window.document()->instance() &&
            QApplication::activeModalWidget() == nullptr) {
            ready->deleteLater();
            ready->stop();
            begin();
        }
    });
    ready->start(20);
}

/// Returns the program's status.
int writeOutputs(MainWindow& window, const Outputs& outputs) {
    try {
        for (const qap::ui::FigureRequest& figure : outputs.figures) {
            qap::ui::writeFigure(window, figure, outputs.style);
        }
    } catch (const qap::InputError& error) {
        return complain(error.what());
    } catch (const std::runtime_error& error) {
        return complain(error.what(), 1);
    }
    const bool saved = outputs.screenshot.isEmpty() || frontOf(window).grab().save(outputs.screenshot, "PNG");
    return saved ? 0 : complain("cannot write " + outputs.screenshot, 1);
}

/// Once the instance is there, runs the view's work, writes the outputs and ends the program.
void writeWhenReady(MainWindow& window, const Outputs& outputs) {
    Document* document = window.document();
    auto* settled = new QTimer(&window);
    settled->setInterval(100);
    QObject::connect(settled, &QTimer::timeout, &window, [&window, settled, outputs] {
        if (isSettled(window)) {
            settled->stop();
            QApplication::exit(writeOutputs(window, outputs));
        }
    });
    QObject::connect(
        document, &Document::instanceChanged, &window,
        [&window, settled, figures = outputs.figures] {
            figures.isEmpty() ? window.runBriefly() : qap::ui::prepareFigures(window, figures);
            settled->start();
        },
        static_cast<Qt::ConnectionType>(Qt::QueuedConnection | Qt::SingleShotConnection));
    QObject::connect(document->storage(), &qap::ui::Storage::questionRaised, &window,
                     [](const QString&, const QString& message) { QApplication::exit(complain(message)); });
    QObject::connect(document, &Document::fileFailed, &window,
                     [](const QString& message) { QApplication::exit(complain(message)); });
}

}  // namespace

int main(int argc, char* argv[]) {
    const QApplication application(argc, argv);
    QApplication::setApplicationName("qap-explorer");
    QApplication::setOrganizationName("qap-explorer");
    std::signal(SIGXFSZ, SIG_IGN);  // A limit on file sizes is then an error that can be reported.
    QApplication::setApplicationVersion(QAP_VERSION);
    QApplication::setDesktopFileName("qap-explorer");
    QApplication::setWindowIcon(QIcon::fromTheme("qap-explorer"));

    const QString views = MainWindow::viewNames().join(", ");
    QCommandLineParser parser;
    parser.setApplicationDescription("Design, see and understand quadratic assignment problems.");
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("file", "An instance, a project, a map or a folder.", "[FILE]");
    parser.addOptions(
        {{"view", "The workspace to show: " + views + ".", "NAME", "design"},
         {"size", "The window's size.", "WxH", "1280x720"},
         {"theme", "light or dark.", "NAME", "light"},
         {"screenshot", "Run the view's work briefly, save the window and exit.", "OUT.png"},
         {"figure",
          "Write a plot as PDF, SVG or PNG, and exit; a+b makes lettered panels. It may be repeated.",
          "NAME=OUT"},
         {"figure-width", "Of those figures, in millimetres.", "MM", "85"},
         {"figure-no-title", "Leave out their titles."},
         {"lesson", "Play a lesson: its number in Learn, or its file.", "K"},
         {"step", "The lesson's step to begin at. With --screenshot, its answer is shown.", "J", "1"},
         {"present", "Fill the screen with the lesson, or with the view's plots."}});
    if (!parser.parse(QApplication::arguments())) {
        return complain(parser.errorText());
    }
    parser.process(application);
    const auto size = QRegularExpression("^([1-9][0-9]{2,3})x([1-9][0-9]{2,3})$").match(parser.value("size"));
    if (!size.hasMatch()) {
        return complain("--size takes a width and a height from 100 to 9999, such as 1280x720");
    }
    if (!MainWindow::viewNames().contains(parser.value("view"))) {
        return complain("--view takes one of " + views);
    }
    if (parser.value("theme") != "light" && parser.value("theme") != "dark") {
        return complain("--theme takes light or dark");
    }
    if (parser.positionalArguments().size() > 1) {
        return complain("only one file can be open at a time");
    }

    Outputs outputs;
    QString lesson;
    try {
        outputs = outputsOf(parser);
        lesson = lessonFileOf(parser);
    } catch (const qap::InputError& error) {
        return complain(error.what());
    }

    const bool remembers = !outputs.wanted();
    const QString theme = parser.value("theme");
    qap::ui::applyTheme((remembers && !parser.isSet("theme") ? QSettings().value("window/theme") : theme) ==
                        "dark");
    MainWindow window(remembers ? MainWindow::Building::Staged : MainWindow::Building::AtOnce);
    if (remembers) {
        window.rememberLayout();
    }
    if (parser.isSet("size")) {
        window.setWindowState(Qt::WindowNoState);
        window.resize(size.captured(1).toInt(), size.captured(2).toInt());
    }
    if (parser.isSet("view")) {
        const auto show = [&] { window.showView(parser.value("view")); };
        show();
        // Again once the file is open, since a project brings a workspace of its own.
        QObject::connect(window.document(), &Document::settingsRestored, &window, show,
                         Qt::SingleShotConnection);
    }
    if (outputs.wanted()) {
        writeWhenReady(window, outputs);
    } else {
        // Its question must not come before the window, which would then cover it.
        const auto guard = [&window] {
            window.files()->guardAgainstCrashes(
                QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery");
        };
        qap::ui::onEvent(&window, QEvent::Show, &window, [&window, guard, first = true]() mutable {
            if (std::exchange(first, false)) {
                QTimer::singleShot(0, &window, guard);
            }
        });
    }
    if (!lesson.isEmpty() || parser.isSet("present")) {
        lectureWhenReady(window, parser, lesson, outputs.wanted());
    }
    QTimer::singleShot(0, &window, [&] { window.start(parser.positionalArguments().value(0)); });
    remembers&& parser.positionalArguments().isEmpty() ? window.showWhenReady() : window.show();
    return QApplication::exec();
}
