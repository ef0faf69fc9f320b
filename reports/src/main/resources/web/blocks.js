// Lays out the blocks that HtmlReport.java makes, in a report or on the live page.
"use strict";
Landfall.layOut = (parent, { blocks, world }, [first, later]) => {
  const { el } = Landfall;
  for (const block of blocks) {
    if (block.heading) parent.append(el(parent.children.length ? later : first, { class: "heading" }, block.heading));
    if (block.text) parent.append(el("p", {}, block.text));
    if (block.readingNotes) parent.append(...Landfall.readingNotes(block.readingNotes));
    if (block.columns) parent.append(Landfall.table(block.columns, block.rows));
    if (block.chart) {
      if (!parent.lastElementChild?.matches(".charts")) parent.append(el("div", { class: "charts" }));
      parent.lastElementChild.append(Landfall.chart(block.chart));
    }
    if (block.circulation) {
      const view = Landfall.variantsView((code) => block.places[code]);
      parent.append(view.node);
      view.show(block.circulation);
    }
    if (block.overview) {
      const view = Landfall.watchView(world, (code) => block.places[code]);
      parent.append(view.node);
      view.show(block.overview);
    }
  }
};
