// The form that adds, changes or deletes a watch.
"use strict";
Landfall.watchForm = (dialog, onSaved) => {
  const form = dialog.querySelector("form");
  const field = (name) => form.elements.namedItem(name);
  const error = form.querySelector(".notice");
  const list = (name) => field(name).value.split(",").map((item) => item.trim()).filter(Boolean);
  // What is not a number is sent as it was typed, so that the server's answer can quote it.
  const fractions = (name) => list(name).map((text) => (Number.isNaN(parseFloat(text)) ? text : Number((parseFloat(text) / 100).toPrecision(12))));
  const percents = (values) => values.map((value) => Number((100 * value).toPrecision(12))).join(", ");
  const orNull = (name) => field(name).value || null;
  const READERS = {
    variant: orNull, aliases: list, origins: (name) => (list(name).length ? list(name) : "any"), start: orNull, end: orNull, preset: orNull,
    presence_thresholds: fractions, share_thresholds: fractions, thresholds: fractions,
  };
  let taken = [];
  // The watch that is being changed, and the text that each field had at first.
  let original = null;
  let shown = {};
  const isEdited = (name) => !original || field(name).value !== shown[name];

  function typedParameters() {
    return Object.fromEntries(field("parameters").value.split("\n").filter((line) => line.trim()).map((line) => {
      const [name, value = ""] = line.split(/:(.*)/).map((part) => part.trim());
      return [name, value.startsWith("[") ? value.replace(/[[\]]/g, "").split(",") : value];
    }));
  }

  /** Modelled travel is on unless a watch says otherwise, so a tick is not written into one that never mentioned it. */
  function parameters() {
    const had = original?.parameters ?? {};
    const { checked } = field("modelled_travel");
    return { ...(isEdited("parameters") ? typedParameters() : had), ...((!checked || "modelled_travel" in had) && { modelled_travel: checked }) };
  }

  /** Only the fields that were edited are read. The rest, and whatever the form has no field for, go back as they came. */
  function definition() {
    const edited = Object.entries(READERS).filter(([name]) => isEdited(name)).map(([name, read]) => [name, read(name)]);
    return { ...original, status: undefined, ...Object.fromEntries(edited), parameters: parameters() };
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
    send("PUT", definition());
  });
  field("cancel").addEventListener("click", () => dialog.close());
  field("delete").addEventListener("click", () => confirm(`Delete ${field("id").value} and withdraw its alerts?`) && send("DELETE"));

  /** Opens it on a watch, or empty. */
  return (watch, watches) => {
    form.reset();
    original = watch;
    form.querySelector("details").open = Boolean(watch);
    field("modelled_travel").checked = watch?.parameters.modelled_travel ?? true;
    taken = watches.map((each) => each.id);
    error.hidden = true;
    field("id").readOnly = Boolean(watch);
    field("delete").hidden = !watch;
    form.querySelector("h2").textContent = watch ? "Change this watch" : "Add a watch";
    const values = !watch ? {} : {
      id: watch.id, variant: watch.variant, aliases: watch.aliases.join(", "), origins: [watch.origins].flat().join(", "), start: watch.start, end: watch.end,
      preset: watch.preset, thresholds: percents(watch.thresholds), share_thresholds: percents(watch.share_thresholds), presence_thresholds: percents(watch.presence_thresholds),
      parameters: Object.entries(watch.parameters).filter(([name]) => name !== "modelled_travel")
        .map(([name, value]) => `${name}: ${Array.isArray(value) ? `[${value}]` : value}`).join("\n"),
    };
    for (const [name, value] of Object.entries(values)) field(name).value = value ?? "";
    shown = Object.fromEntries(Object.keys(values).map((name) => [name, field(name).value]));
    dialog.showModal();
  };
};
