"use strict";
(() => {
  const [filters, text, status, state, client, shown, none] = [
    "filters", "text", "status", "state", "client", "shown", "none",
  ].map((id) => document.getElementById(id));
  const entries = Array.from(document.querySelectorAll(".entry"), (element) => ({
    element,
    ...element.dataset,
    clients: element.dataset.clients.split(" "),
    text: element.textContent.toLowerCase(),
  }));
  const number = (count) => count.toLocaleString("en");

  function filter() {
    const words = text.value.toLowerCase().split(/\s+/);
    let count = 0;
    for (const entry of entries) {
      const matches =
        (!status.value || entry.status === status.value) &&
        (!state.value || entry.state === state.value) &&
        (!client.value || entry.clients.includes(client.value)) &&
        words.every((word) => entry.text.includes(word));
      if (entry.element.hidden === matches) entry.element.hidden = !matches;
      if (matches) count += 1;
    }
    shown.textContent = `${number(count)} of ${number(entries.length)}`;
    none.hidden = count > 0;
  }

  filters.addEventListener("input", filter);
  filters.addEventListener("change", filter);
  // A browser restores the controls when it goes back to the page.
  window.addEventListener("pageshow", filter);
  filters.hidden = false;
})();
