package org.landfall.app.store;

import java.util.Map;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.landfall.avro.internal.NomenclatureUpdate;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.model.lineage.Scheme;

/** One task's copy of the lists of descent. */
public final class NomenclatureStore {
    private final KeyValueStore<String, NomenclatureUpdate> store;
    private @Nullable Nomenclature decoded;

    public NomenclatureStore(KeyValueStore<String, NomenclatureUpdate> store) {
        this.store = store;
    }

    /** Checks a list. An empty one takes the scheme's away. */
    public static NomenclatureUpdate update(Scheme scheme, Map<String, String> list) {
        return new NomenclatureUpdate(
                scheme.name(), Nomenclature.NONE.with(scheme, list).of(scheme));
    }

    /** Says whether anything changed. */
    public boolean apply(NomenclatureUpdate update) {
        var before = get();
        store.put(update.getScheme(), update);
        decoded = null;
        return !get().equals(before);
    }

    public Nomenclature get() {
        if (decoded == null) {
            var all = Nomenclature.NONE;
            for (var list : Store.under(store, "").values()) {
                all = all.with(Scheme.valueOf(list.getScheme()), list.getEntries());
            }
            decoded = all;
        }
        return decoded;
    }
}
