#pragma once

#include <QObject>
#include <array>

#include "core/structure/seriation.hpp"
#include "ui/jobs/job.hpp"
#include "ui/views/design/arrangement.hpp"

namespace qap::ui {

class Document;
class Heatmap;
class MatrixTools;

/// The heatmaps of A, B, their products and the masks, which zoom, point and highlight together.
class MatrixPlots : public QObject {
    Q_OBJECT
public:
    MatrixPlots(Document* document, QObject* parent);

    Heatmap* const a;
    Heatmap* const b;
    Heatmap* const products;
    Heatmap* const composite;
    Heatmap* const outside;
    MatrixTools* const tools;

    /// Highlights the facilities that a better solution has moved.
    void highlightMoved();

signals:
    /// The cell under the pointer in words; empty when there is none.
    void readOut(const QString& text);

private:
    struct ProductValues {
        SnapshotPtr snapshot;
        Permutation solution;
        std::optional<ValueProfile::Histogram> values = {};  ///< Empty while a worker looks at them.
    };

    QList<Heatmap*> heatmaps() const { return {a, b, products, composite, outside}; }
    Arrangement arrangementOf(const Heatmap* heatmap) const;
    void link(Heatmap* heatmap);
    void point(std::optional<Cell> cell);
    void select(const Heatmap* heatmap, Cell cell);
    void findStructure(bool wanted);
    void showInstance();
    void showMatrices();
    void showTitles();
    void showMasks();
    void showProducts();

    Document* document_;
    Selection selection_;
    Selection beforeClick_;
    bool planted_ = true;
    std::optional<std::array<Seriation, 2>> structure_;  ///< Of A and B.
    ProductValues products_;
    /// What the masks show, so that they are not drawn again for the same.
    std::optional<std::pair<std::vector<std::vector<int>>, Permutation>> masked_;
    Job seriating_;
    Job multiplying_;
};

}  // namespace qap::ui
