package org.tariffdesk.rulebook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.drools.compiler.kie.builder.impl.InternalKieModule;
import org.drools.model.codegen.ExecutableModelProject;
import org.kie.api.KieServices;
import org.kie.api.builder.KieBuilder;
import org.kie.api.builder.KieFileSystem;
import org.kie.api.builder.Message;
import org.kie.api.builder.ReleaseId;

/** Compiles DRL to Drools' executable model. */
final class RuleCompiler {
    private static final AtomicLong BUILDS = new AtomicLong();

    private RuleCompiler() {}

    static RuleClasses compile(String topic, List<String> sources) {
        KieServices kie = KieServices.get();
        // Builds that share a ReleaseId overwrite each other in Drools' repository.
        ReleaseId release = kie.newReleaseId("org.tariffdesk", "rules", "1." + BUILDS.incrementAndGet());
        KieFileSystem files = kie.newKieFileSystem().generateAndWritePomXML(release);
        for (int i = 0; i < sources.size(); i++) {
            files.write(
                    "src/main/resources/" + topic.replace('.', '/') + "/" + i + ".drl",
                    sources.get(i).getBytes(UTF_8));
        }
        try {
            KieBuilder builder = kie.newKieBuilder(files, RuleCompiler.class.getClassLoader())
                    .buildAll(ExecutableModelProject.class);
            List<Message> errors = builder.getResults().getMessages(Message.Level.ERROR);
            if (!errors.isEmpty()) {
                throw new IllegalStateException(topic + " does not compile:\n"
                        + errors.stream().map(Message::getText).collect(joining("\n")));
            }
            InternalKieModule module = (InternalKieModule) builder.getKieModule();
            Map<String, byte[]> classes = new TreeMap<>();
            for (String file : module.getFileNames()) {
                if (file.endsWith(".class")) {
                    classes.put(file.substring(0, file.length() - 6).replace('/', '.'), module.getBytes(file));
                }
            }
            return new RuleClasses(classes);
        } finally {
            kie.getRepository().removeKieModule(release);
        }
    }
}
