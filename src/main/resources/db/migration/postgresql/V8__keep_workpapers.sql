create trigger keep_workpaper before update or delete or truncate on workpaper execute function append_only();
