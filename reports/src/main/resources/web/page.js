// The live page. It fetches again whenever the server says that something has changed, and keeps its choices in the address.
"use strict";
(async () => {
  const { el, fill, renew } = Landfall;
  const part = (id) => document.getElementById(id);
  const choice = Object.fromEntries(new URLSearchParams(location.search));
  let watches = [];
  let places = new Map();
  let refreshing = null;
  let again = false;
  let events = null;

  async function get(path) {
    const response = await fetch(path);
    if (!response.ok) throw new Error((await response.json()).error);
    return response.json();
  }

  function remember(change) {
    Object.assign(choice, change);
    history.replaceState(null, "", `?${new URLSearchParams(["view", "watch", "place", "date", "map"].filter((name) => choice[name]).map((name) => [name, choice[name]]))}`);
  }

  function complain(problems) {
    part("problems").hidden = problems.length === 0;
    renew(part("problems"), (all) => all.map((problem) => el("p", {}, problem)), problems);
  }

  const watchPath = () => `api/v1/watches/${encodeURIComponent(choice.watch)}`;
  const place = (code) => places.get(code) ?? places.set(code, get(`${watchPath()}/places/${code}`).catch(() => null)).get(code);
  const view = Landfall.watchView(await get("web/world.json"), place, remember);
  const offerRestriction = Landfall.restrictForm(part("restrict"), get);
  const openForm = Landfall.watchForm(part("form"), (id) => switchTo(id));

  const variants = Landfall.variantsView((code) => get(`api/v1/circulation/${code}`).catch(() => null), remember, { open: switchTo, add: addWatch });

  /** One click, unless the server wants a token or the name is taken; then the form opens, filled in. */
  async function addWatch(watch) {
    const isFree = watches.every((each) => each.id !== watch.id);
    const request = { method: "PUT", body: JSON.stringify(watch), headers: { "Content-Type": "application/json" } };
    if (isFree && (await fetch(`api/v1/watches/${encodeURIComponent(watch.id)}`, request).catch(() => null))?.ok) return switchTo(watch.id);
    openForm(null, watches);
    const fields = part("form").querySelector("form").elements;
    for (const name of ["id", "variant", "aliases"]) fields.namedItem(name).value = watch[name];
  }

  const downloads = (path, names) => names.map((name) => el("li", {}, el("a", { href: `${path}/${name}.csv`, "data-key": name }, `${name}.csv`)));
  const watchOptions = (all, chosen) => [{ id: "" }, ...all].map(({ id, variant }) => el("option", { value: id, selected: id === chosen }, id ? `${variant} (${id})` : "All variants"));

  async function showVariants() {
    renew(part("downloads"), downloads, "api/v1", ["variants", "radar"]);
    renew(part("alerts"), Landfall.alerts, (await get("api/v1/alerts")).alerts.filter((alert) => alert.measure === "radar"));
    const overview = await get("api/v1/circulation");
    if (!overview.today) return showInstead("There are no sequences yet", overview.notes.join(" ") || "Put a file of sequences in the study folder, or send one with landfall load.");
    if (!variants.node.isConnected) fill(part("results"), variants.node);
    return variants.show(overview, choice.place);
  }

  /** No watch is the view of all variants. */
  function switchTo(watch) {
    remember({ view: watch ? null : "variants", watch, place: null, date: null });
    refresh();
  }

  function showInstead(title, text) {
    fill(part("results"), el("section", { class: "answer" }, el("h1", {}, title), el("p", { class: "lead" }, text)));
  }

  async function showWatch(watch) {
    renew(part("downloads"), downloads, watchPath(), ["presence", "risk", "crossings", "shares", "growth", "detected"]);
    renew(part("alerts"), Landfall.alerts, (await get(`api/v1/alerts?watch=${encodeURIComponent(watch.id)}`)).alerts.filter((alert) => alert.watch));
    if (watch.status.state === "pending") return showInstead(`Working out ${watch.variant}…`, "The results will show here as soon as they are ready.");
    const overview = await get(`${watchPath()}/overview`);
    offerRestriction(watchPath(), overview);
    places = new Map();
    if (!view.node.isConnected) fill(part("results"), view.node);
    return view.show(overview, { place: choice.place, date: choice.date, map: choice.map });
  }

  async function load() {
    ({ watches } = await get("api/v1/watches"));
    if (choice.view !== "variants") choice.watch ||= watches[0]?.id;
    const watch = watches.find((each) => each.id === choice.watch);
    renew(part("watch"), watchOptions, watches.map(({ id, variant }) => ({ id, variant })), watch?.id ?? "");
    document.querySelectorAll(".needs-watch").forEach((element) => (element.hidden = !watch));
    if (watch) await showWatch(watch);
    else if (choice.watch) showInstead(`There is no watch called ${choice.watch}`, "It may have been deleted. Choose another above.");
    else await showVariants();

    const [status, deadLetters] = await Promise.all([get("api/v1/status"), get("api/v1/dead-letters")]);
    renew(part("feeds"), Landfall.feeds, status.feeds);
    renew(part("reading-notes"), Landfall.readingNotes, status.notes);
    renew(part("dead-letters"), Landfall.deadLetters, deadLetters);
    complain([...status.problems, ...status.feeds.filter((feed) => feed.stale_because).map((feed) => `Feed ${feed.id} is stale: ${feed.stale_because}.`)]);
    part("live").textContent = status.caught_up ? "Live" : "Updating…";
  }

  /** One load at a time, and one more if it was asked for meanwhile. */
  function refresh() {
    again = refreshing !== null;
    refreshing ??= load()
      .catch((failure) => complain([`The results could not be fetched, so what is shown may be out of date. ${failure.message}`]))
      .finally(() => {
        refreshing = null;
        if (again) refresh();
      });
  }

  /**
   * Listens only while the page is in sight. A browser allows six connections to a server, for all its tabs and the pages
   * that it keeps for the Back button, so six idle listeners would block every request.
   */
  function listen() {
    events?.close();
    if (document.hidden) {
      part("live").textContent = "Paused";
      return;
    }
    events = new EventSource("api/v1/events");
    events.addEventListener("changed", refresh);
    events.onerror = () => {
      events.close();
      part("live").textContent = "Offline";
      complain(["The server cannot be reached, so what is shown may be out of date. Trying again…"]);
      setTimeout(listen, 3000);
    };
  }

  part("watch").addEventListener("change", (event) => switchTo(event.target.value || null));
  part("add").addEventListener("click", () => openForm(null, watches));
  part("change").addEventListener("click", () => openForm(watches.find((each) => each.id === choice.watch), watches));
  document.addEventListener("visibilitychange", listen);
  listen();
})();
