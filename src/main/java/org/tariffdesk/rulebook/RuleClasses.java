package org.tariffdesk.rulebook;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.drools.core.impl.RuleBaseFactory;
import org.drools.modelcompiler.CanonicalKieModule;
import org.drools.modelcompiler.CanonicalKieModuleModel;
import org.drools.modelcompiler.KieBaseBuilder;
import org.kie.api.KieBase;
import org.kie.api.KieBaseConfiguration;

/** One topic's compiled classes. Each has a loader of its own, so a discarded draft's classes are unloaded with it. */
final class RuleClasses extends ClassLoader {
    private final Map<String, byte[]> classes;

    RuleClasses(Map<String, byte[]> classes) {
        super(RuleClasses.class.getClassLoader());
        this.classes = classes;
    }

    static RuleClasses decode(byte[] bytes) {
        Map<String, byte[]> classes = new HashMap<>();
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            for (int count = in.readInt(); count > 0; count--) {
                classes.put(in.readUTF(), in.readNBytes(in.readInt()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new RuleClasses(classes);
    }

    byte[] encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(classes.size());
            for (var compiled : classes.entrySet()) {
                out.writeUTF(compiled.getKey());
                out.writeInt(compiled.getValue().length);
                out.write(compiled.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    KieBase kieBase() {
        String model = classes.keySet().stream()
                .filter(name -> name.startsWith(CanonicalKieModule.PROJECT_MODEL_CLASS))
                .findFirst()
                .orElseThrow();
        try {
            var module =
                    (CanonicalKieModuleModel) loadClass(model).getConstructor().newInstance();
            KieBaseConfiguration configuration = RuleBaseFactory.newKnowledgeBaseConfiguration(null, this);
            return KieBaseBuilder.createKieBaseFromModel(module.getModels(), configuration);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The compiled rules cannot be loaded", e);
        }
    }

    /** Its own classes first: asking the parent for each would search every jar in vain, and leave a lock behind. */
    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        byte[] bytes = classes.get(name);
        if (bytes == null) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
    }
}
