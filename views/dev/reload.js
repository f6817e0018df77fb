{
  const { version } = document.currentScript.dataset;
  let events;
  // A browser allows a site six connections, so a tab that is out of sight gives up its own.
  const listen = () => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource('/waymark-dev/version');
    events.onmessage = ({ data }) => data === version || location.reload();
  };
  document.addEventListener('visibilitychange', listen);
  listen();

  const panel = document.querySelector('[data-waymark-dev]');
  if (panel) panel.open = localStorage.getItem('waymark-dev') === 'true';
  panel?.addEventListener('toggle', () => localStorage.setItem('waymark-dev', panel.open));
}
