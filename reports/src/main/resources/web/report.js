// Lays out the blocks that HtmlReport.java put in the document.
"use strict";
(() => {
  const { el } = Landfall;
  const { blocks, world } = JSON.parse(document.getElementById("data").textContent);
  const main = document.querySelector("main");
  for (const block of blocks) {
    if (block.heading) main.append(el(main.children.length ? "h2" : "h1", { class: "heading" }, block.heading));
    if (block.text) main.append(el("p", {}, block.text));
    if (block.readingNotes) main.append(...Landfall.readingNotes(block.readingNotes));
    if (block.columns) main.append(Landfall.table(block.columns, block.rows));
    if (block.chart) {
      if (!main.lastElementChild?.matches(".charts")) main.append(el("div", { class: "charts" }));
      main.lastElementChild.append(Landfall.chart(block.chart));
    }
    if (block.circulation) {
      const view = Landfall.variantsView((code) => block.places[code]);
      main.append(view.node);
      view.show(block.circulation);
    }
    if (block.overview) {
      const view = Landfall.watchView(world, (code) => block.places[code]);
      main.append(view.node);
      view.show(block.overview);
    }
  }
})();
