// The form that adds, changes or deletes a watch.
"use strict";
Landfall.watchForm = (dialog, onSaved) => {
  const form = dialog.querySelector("form");
  const field = (name) => form.elements.namedItem(name);
  const error = form.querySelector(".notice");
  const list = (name) => field(name).value.split(",").map((item) => item.trim()).filter(Boolean);
  const fractions = (name) => list(name).map((percent) => Number((parseFloat(percent) / 100).toPrecision(12)));
  const percents = (values) => values.map((value) => Number((100 * value).toPrecision(12))).join(", ");
  let taken = [];
  // The form has no fields for it, and keeps what the watch had.
  let surveillance = {};

  function parameters() {
    return Object.fromEntries(field("parameters").value.split("\n").filter((line) => line.trim()).map((line) => {
      const [name, value = ""] = line.split(/:(.*)/).map((part) => part.trim());
      return [name, value.startsWith("[") ? value.replace(/[[\]]/g, "").split(",") : value];
    }));
  }

  async function send(method, body) {
    const id = field("id").value.trim();
    const token = field("token").value;
    try {
      if (!field("id").readOnly && taken.includes(id)) throw new Error(`There is already a watch called ${id}; choose another name.`);
      const response = await fetch(`api/v1/watches/${encodeURIComponent(id)}`, {
        method, body: JSON.stringify(body), headers: { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) },
      });
      field("token").closest("label").hidden &&= response.status !== 401;
      if (!response.ok) throw new Error((await response.json()).error);
      dialog.close();
      onSaved(method === "PUT" ? id : null);
    } catch (failure) {
      error.textContent = failure instanceof TypeError ? "The server cannot be reached. Nothing was saved." : failure.message;
      error.hidden = false;
    }
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    send("PUT", {
      variant: field("variant").value, aliases: list("aliases"), origins: list("origins"), start: field("start").value, end: field("end").value || null,
      preset: field("preset").value || null, thresholds: fractions("thresholds"), share_thresholds: fractions("share_thresholds"), parameters: parameters(),
      surveillance,
    });
  });
  field("cancel").addEventListener("click", () => dialog.close());
  field("delete").addEventListener("click", () => confirm(`Delete ${field("id").value} and withdraw its alerts?`) && send("DELETE"));

  /** Opens it on a watch, or empty. */
  return (watch, watches) => {
    form.reset();
    surveillance = watch?.surveillance ?? {};
    taken = watches.map((each) => each.id);
    error.hidden = true;
    field("id").readOnly = Boolean(watch);
    field("delete").hidden = !watch;
    form.querySelector("h2").textContent = watch ? "Change this watch" : "Add a watch";
    const values = !watch ? {} : {
      id: watch.id, variant: watch.variant, aliases: watch.aliases.join(", "), origins: [watch.origins].flat().join(", "), start: watch.start, end: watch.end,
      preset: watch.preset, thresholds: percents(watch.thresholds), share_thresholds: percents(watch.share_thresholds),
      parameters: Object.entries(watch.parameters).map(([name, value]) => `${name}: ${Array.isArray(value) ? `[${value}]` : value}`).join("\n"),
    };
    for (const [name, value] of Object.entries(values)) field(name).value = value ?? "";
    dialog.showModal();
  };
};
