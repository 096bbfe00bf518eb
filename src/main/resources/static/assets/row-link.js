// The server never sees the #ID of a link, so a row that the grid left out is asked for again by name.
function land() {
  const address = new URL(location.href);
  const id = decodeURIComponent(address.hash.slice(1));
  if (id && !document.getElementById(id) && address.searchParams.get("row") !== id) {
    address.searchParams.set("row", id);
    location.replace(address);
  }
}
land();
addEventListener("hashchange", land);
