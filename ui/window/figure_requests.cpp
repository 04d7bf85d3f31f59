#include "ui/window/figure_requests.hpp"

#include <QFileInfo>
#include <QTabWidget>

#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "ui/document/document.hpp"
#include "ui/document/paths.hpp"
#include "ui/document/prober.hpp"
#include "ui/plots/figure.hpp"
#include "ui/plots/plot.hpp"
#include "ui/window/main_window.hpp"

namespace qap::ui {
namespace {

QString figureNameOf(const Plot& plot) {
    static const QHash<QString, QString> shorter{{"heatmap-a", "a"},
                                                 {"heatmap-b", "b"},
                                                 {"design-landscape", "fitness-distance"},
                                                 {"design-curves", "curves"},
                                                 {"solve-curve", "curves"}};
    return shorter.value(plot.objectName(), plot.objectName());
}

Plot* plotNamed(const MainWindow& window, const QString& name) {
    const auto* tabs = window.findChild<QTabWidget*>("workspace");
    QStringList others;
    bool known = false;
    for (Plot* plot : tabs->currentWidget()->findChildren<Plot*>() + tabs->widget(0)->findChildren<Plot*>()) {
        if (figureNameOf(*plot) == name && !plot->hasContent() && plot->isHidden()) {
            plot->show();  // Some are filled only then.
            plot->hide();
        }
        if (plot->hasContent() && figureNameOf(*plot) == name) {
            return plot;
        }
        known = known || figureNameOf(*plot) == name;
        others << (plot->hasContent() ? figureNameOf(*plot) : QString());
    }
    others.removeDuplicates();
    others.removeAll(QString());
    throw InputError(((known ? "the figure '" + name + "' has nothing to show for this instance"
                             : "there is no figure '" + name + "' in this view") +
                      "; choose from " + others.join(", "))
                         .toStdString());
}

}  // namespace

FigureRequest parseFigureRequest(const QString& text) {
    FigureRequest request{text.section('=', 0, 0).split('+', Qt::SkipEmptyParts), text.section('=', 1)};
    if (request.names.isEmpty() ||
        !QStringList{"pdf", "svg", "png"}.contains(QFileInfo(request.path).suffix().toLower())) {
        throw InputError(
            "--figure takes a name and a file that ends in .pdf, .svg or .png, such as a=matrix.pdf, not '" +
            text.toStdString() + "'");
    }
    requireWritable(nativePath(request.path));
    return request;
}

void prepareFigures(MainWindow& window, const QList<FigureRequest>& requests) {
    window.fillView();
    const bool measured = std::ranges::any_of(requests, [](const FigureRequest& each) {
        return each.names.contains("curves") || each.names.contains("fitness-distance");
    });
    if (measured) {
        window.document()->prober()->request(false);
    }
}

void writeFigure(const MainWindow& window, const FigureRequest& request, const FigureStyle& style) {
    QList<Plot*> panels;
    for (const QString& name : request.names) {
        panels << plotNamed(window, name);
    }
    writeTextFile(nativePath(request.path),
                  Figure(panels, style).bytes(QFileInfo(request.path).suffix().toLower()).toStdString());
}

}  // namespace qap::ui
