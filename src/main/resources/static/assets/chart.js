// A chart is one stop for Tab. The arrow keys go through its values, and Escape puts the reading away.
document.addEventListener("keydown", (event) => {
  const slot = event.target.closest(".slot");
  if (!slot) {
    return;
  }
  const slots = [...slot.parentNode.querySelectorAll(".slot")];
  const at = slots.indexOf(slot);
  const next = slots[{ ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: slots.length - 1 }[event.key]];
  if (next) {
    event.preventDefault();
    slot.tabIndex = -1;
    next.tabIndex = 0;
    next.focus();
  } else if (event.key === "Escape") {
    slot.blur();
  }
});
