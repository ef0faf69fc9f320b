// The control that asks what a travel measure would buy. It changes nothing on the server.
"use strict";
Landfall.restrictForm = (section, get) => {
  const { el, fill } = Landfall;
  const form = section.querySelector("form");
  const answer = section.querySelector(".appraisal");
  const button = form.querySelector("button");
  let watchPath = null;

  /** The form has percentages, and the API has fractions. */
  function query() {
    const given = [...new FormData(form)].filter(([, text]) => text.trim());
    return new URLSearchParams(given.map(([name, text]) => [name, ["cut", "tested"].includes(name) ? Number((text / 100).toPrecision(12)) : text]));
  }

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const [path, asked] = [watchPath, query()];
    button.disabled = true;
    fill(answer, el("p", { class: "empty" }, "Working it out…"));
    try {
      const report = await get(`${path}/delay/report?${asked}`);
      if (path !== watchPath) return;
      Landfall.layOut(fill(answer), report, ["h3", "h3"]);
      answer.append(el("p", {}, el("a", { href: `${path}/delay.csv?${asked}` }, "delay.csv"), ". This answer does not follow new data: ask again to renew it."));
    } catch (failure) {
      fill(answer, el("p", { class: "notice", role: "alert" }, failure.message));
    } finally {
      button.disabled = false;
    }
  });

  /** Another watch starts afresh, from its origins or its main source, and from its today. */
  return (path, overview) => {
    if (path === watchPath || !overview.start) return;
    watchPath = path;
    form.reset();
    fill(answer);
    form.elements.from.value = (overview.origins.length ? overview.origins : overview.places.filter((place) => place.source).map((place) => place.code)).join(", ");
    form.elements.since.value = Landfall.dates(overview.start, overview.today + 1).at(-1);
  };
};
