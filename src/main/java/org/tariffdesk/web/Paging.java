package org.tariffdesk.web;

import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.tariffdesk.store.Search;

public final class Paging {
    private Paging() {}

    /** The query for the same search's next page; null if this page is not full. */
    public static <T> @Nullable String older(List<T> page, ToLongFunction<T> id) {
        if (page.size() < Search.PAGE) {
            return null;
        }
        return "?"
                + ServletUriComponentsBuilder.fromCurrentRequest()
                        .replaceQueryParam("before", id.applyAsLong(page.get(page.size() - 1)))
                        .build()
                        .getQuery();
    }
}
