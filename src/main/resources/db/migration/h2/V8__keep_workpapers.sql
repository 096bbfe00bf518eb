create trigger keep_workpaper before update, delete on workpaper call 'org.tariffdesk.store.AppendOnly';
