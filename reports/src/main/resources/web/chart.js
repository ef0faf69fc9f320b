// One chart for everything: lines with bands, and points. Its specification is described in Chart.java.
"use strict";
(() => {
  const { el, fill, format } = Landfall;
  // Okabe and Ito's colours, which stay apart for colour-blind readers.
  const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333"];
  const BASES = { o: ["observed", null], n: ["nowcast", "7 4"], f: ["forecast", "1 5"] };
  const MARGIN = { top: 12, right: 18, bottom: 42, left: 50 };
  const HALF_A_LABEL = 26;

  Landfall.chart = (spec) => {
    const series = spec.series.map((each, index) => ({
      ...each,
      group: each.colour ?? index,
      colour: COLOURS[(each.colour ?? index) % COLOURS.length],
      data: each.x.map((x, i) => ({
        x: spec.axis === "date" ? new Date(x) : x,
        y: each.y?.[i] ?? null,
        lower: each.lower?.[i] ?? null,
        upper: each.upper?.[i] ?? null,
        basis: each.basis?.[i] ?? "o",
        size: each.size?.[i] ?? null,
      })),
    }));
    const plot = el("div", { class: "plot", tabindex: 0, role: "img", "data-key": spec.title, "aria-label": `${spec.title}. The arrow keys read out its values.` });
    const readout = el("p", { class: "readout", "aria-live": "polite" });
    // Bands of different colours cannot be told apart where they overlap, so only one line's are shaded at a time.
    const banded = series.filter((each) => each.label && each.upper);
    let shaded = banded[0];
    let drawnAt = 0;
    const redraw = () => draw(spec, series, shaded, plot, readout, (drawnAt = plot.clientWidth));
    new ResizeObserver(() => plot.clientWidth > 0 && plot.clientWidth !== drawnAt && redraw()).observe(plot);
    const chooser = banded.length > 1 && el("label", { class: "band-choice" }, "Shade the interval of",
      el("select", { onchange: (event) => { shaded = banded[event.target.selectedIndex]; redraw(); } }, banded.map((each) => el("option", {}, each.label))));
    return el("figure", { class: "chart" }, el("figcaption", {}, spec.title), legend(series), chooser, plot, readout);
  };

  function legend(series) {
    const key = (label, paint) => {
      const svg = d3.create("svg").attr("width", 24).attr("height", 12).attr("aria-hidden", true);
      paint(svg);
      return el("li", {}, svg.node(), label);
    };
    const stroke = (colour, dash) => (svg) => styleLine(svg.append("path").attr("d", "M1 6H23"), colour, dash);
    const swatch = (colour) => (svg) => svg.append("rect").attr("width", 24).attr("height", 12).attr("fill", colour).attr("opacity", 0.2);
    const dot = (colour) => (svg) => styleDot(svg.append("circle").attr("cx", 12).attr("cy", 6).attr("r", 4), colour);
    const bases = Object.keys(BASES).filter((basis) => series.some((each) => each.basis?.includes(basis)));
    return el("ul", { class: "legend" },
      series.filter((each) => each.label).map((each) => key(each.label, each.points ? dot(each.colour) : each.y ? stroke(each.colour) : swatch(each.colour))),
      bases.map((basis) => key(BASES[basis][0], stroke("#555", BASES[basis][1]))));
  }

  function styleLine(path, colour, dash) {
    path.attr("fill", "none").attr("stroke", colour).attr("stroke-width", 2).attr("stroke-linecap", "round").attr("stroke-dasharray", dash);
  }

  function styleDot(circle, colour) {
    circle.attr("fill", "#fff").attr("fill-opacity", 0.7).attr("stroke", colour).attr("stroke-width", 1.5);
  }

  function draw(spec, series, shaded, plot, readout, width) {
    const height = plot.clientHeight;
    const all = series.flatMap((each) => each.data);
    const values = all.flatMap((point) => [point.y, point.lower, point.upper]).concat(spec.reference ?? 0, 0);
    const x = { date: d3.scaleUtc, number: d3.scaleLinear, log: d3.scaleLog }[spec.axis]()
      .domain(d3.extent(all, (point) => point.x)).range([MARGIN.left, width - MARGIN.right]);
    const y = d3.scaleLinear().domain([d3.min(values), spec.top ?? (d3.max(values) || 1)]).nice(5).range([height - MARGIN.bottom, MARGIN.top]);
    const svg = d3.create("svg").attr("width", width).attr("height", height);
    axes(svg, spec, x, y, width, height);

    for (const each of series.filter((one) => one.upper && one.group === shaded?.group)) {
      svg.append("path").attr("class", "band").attr("fill", each.colour).attr("stroke", each.colour)
        .attr("d", d3.area((p) => x(p.x), (p) => y(p.lower), (p) => y(p.upper)).defined((p) => p.upper !== null)(each.data));
    }
    for (const each of series) (each.points ? dots : lines)(svg, each, x, y);
    if (spec.marker) svg.append("path").attr("class", "marker").attr("d", `M${x(new Date(spec.marker))} ${MARGIN.top}V${height - MARGIN.bottom}`);
    fill(plot, svg.node());
    readValues(spec, series, plot, readout, x, svg.append("path").attr("class", "cursor"), height);
  }

  function axes(svg, spec, x, y, width, height) {
    const ticks = Math.max(2, Math.floor(width / 110));
    const across = d3.axisBottom(x).tickSizeOuter(0);
    if (spec.axis === "date") across.tickValues(x.ticks(ticks).filter((tick) => tick.getUTCHours() === 0 && x(tick) < width - HALF_A_LABEL)).tickFormat(format.shortDate);
    else across.ticks(ticks, spec.axis === "log" ? "~s" : "~r");
    svg.append("g").attr("class", "axis").attr("transform", `translate(0,${height - MARGIN.bottom})`).call(across);
    svg.append("g").attr("class", "axis grid").attr("transform", `translate(${MARGIN.left},0)`)
      .call(d3.axisLeft(y).ticks(5).tickSize(MARGIN.left + MARGIN.right - width).tickFormat(spec.percent ? d3.format(".3~p") : format.number));
    const years = spec.axis === "date" && [...new Set(x.domain().map((date) => date.getUTCFullYear()))].join(" to ");
    svg.append("text").attr("class", "axis-title").attr("x", width - MARGIN.right).attr("y", height - 6).text(spec.across || years || "");
    if (spec.reference !== undefined && spec.reference !== null) {
      svg.append("path").attr("class", "reference").attr("d", `M${MARGIN.left} ${y(spec.reference)}H${width - MARGIN.right}`);
    }
  }

  /** One stroke for each run of days with the same basis. Each starts from the point before, so that they join. */
  function lines(svg, each, x, y) {
    const line = d3.line((p) => x(p.x), (p) => y(p.y)).defined((p) => p.y !== null);
    for (let from = 0, to = 1; from < each.data.length; to++) {
      if (to === each.data.length || each.data[to].basis !== each.data[from].basis) {
        const [name, dash] = BASES[each.data[from].basis];
        styleLine(svg.append("path").attr("class", name).attr("d", line(each.data.slice(Math.max(0, from - 1), to))), each.colour, dash);
        from = to;
      }
    }
  }

  function dots(svg, each, x, y) {
    styleDot(
      svg.append("g").selectAll("circle").data(each.data.filter((p) => p.y !== null)).join("circle")
        .attr("cx", (p) => x(p.x)).attr("cy", (p) => y(p.y))
        .attr("r", (p) => (p.size === null ? 3.5 : 2 + Math.min(4, 1.2 * Math.log10(1 + p.size)))),
      each.colour);
  }

  /** The values under the pointer, or under a cursor that the arrow keys move. */
  function readValues(spec, series, plot, readout, x, cursor, height) {
    const stops = d3.sort(new Set(series.flatMap((each) => each.data.map((point) => +point.x))));
    const text = spec.percent ? (value) => (value > 0 && value < 0.01 ? d3.format(".2~p")(value) : format.percent(value)) : format.number;
    let at = stops.length - 1;
    const show = (index) => {
      at = Math.max(0, Math.min(stops.length - 1, index));
      cursor.attr("d", `M${x(stops[at])} ${MARGIN.top}V${height - MARGIN.bottom}`);
      const parts = series.flatMap((each) => each.data.filter((p) => +p.x === stops[at] && p.y !== null).slice(0, 1).map((p) => {
        const interval = format.interval(p.lower, p.upper, text);
        return `${each.label} ${(each.text ?? text)(p.y)}${interval ? ` (${interval})` : ""}${p.size === null ? "" : ` of ${format.number(p.size)}`}`;
      }));
      readout.textContent = `${spec.axis === "date" ? format.date(stops[at]) : format.number(stops[at])}: ${parts.join(" · ")}`;
    };
    plot.onpointermove = (event) => show(d3.bisectCenter(stops, +x.invert(d3.pointer(event)[0])));
    plot.onkeydown = (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[event.key];
      if (step) {
        event.preventDefault();
        show(at + step);
      }
    };
  }
})();
