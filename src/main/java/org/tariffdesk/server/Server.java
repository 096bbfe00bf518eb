package org.tariffdesk.server;

import java.io.IOException;
import java.net.BindException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.tariffdesk.access.Users;
import org.tariffdesk.store.Refused;
import org.tariffdesk.web.Site;

/** A running Tariffdesk. */
public final class Server implements AutoCloseable {
    @SpringBootApplication(scanBasePackages = "org.tariffdesk", proxyBeanMethods = false)
    static class Application {
        @Bean
        Clock clock(Settings settings) {
            return settings.clock();
        }

        @Bean
        Site site(Settings settings, Environment environment) {
            return new Site(
                    settings.demo() ? DemoData.PASSWORD : null,
                    settings.signingIn().openId() != null,
                    new Site.Company(
                            environment.getProperty("tariffdesk.company", settings.demo() ? "Sample Utility" : ""),
                            environment.getProperty("tariffdesk.phone", settings.demo() ? "555-0100" : "")));
        }
    }

    private final ConfigurableApplicationContext context;
    private final FileChannel lock;
    private final URI address;
    private final CountDownLatch stopped = new CountDownLatch(1);

    private Server(ConfigurableApplicationContext context, FileChannel lock, Settings settings) {
        this.context = context;
        this.lock = lock;
        InetAddress bound = settings.address();
        String host = bound.isAnyLocalAddress() || bound instanceof Inet6Address ? "localhost" : bound.getHostAddress();
        this.address =
                URI.create("http://" + host + ":" + context.getEnvironment().getProperty("local.server.port") + "/");
        context.addApplicationListener(event -> {
            if (event instanceof ContextClosedEvent) {
                stopped.countDown();
            }
        });
    }

    /** Throws {@link Refused} for a busy port, a home in use or of the other kind, or a service that is not there. */
    public static Server start(Settings settings) throws IOException {
        requireFreePort(settings);
        Path home = settings.home().toAbsolutePath().normalize();
        String password = settings.signingIn().adminPassword();
        if (password != null && !Users.isAcceptable(password)) {
            throw new Refused("TARIFFDESK_ADMIN_PASSWORD: " + Users.PASSWORD_RULE);
        }
        settings.database().requireReachable();
        Optional<ClientRegistrationRepository> provider =
                Optional.ofNullable(settings.signingIn().openId()).map(OpenId::discover);
        FileChannel lock = Home.lock(home);
        try {
            Home.claim(home, settings.demo());
            SpringApplication application = new SpringApplication(Application.class);
            Map<String, Object> properties = new HashMap<>(settings.database().properties(home));
            properties.put("server.port", settings.port());
            properties.put("server.address", settings.address().getHostAddress());
            application.addInitializers(context -> {
                context.getEnvironment().getPropertySources().addFirst(new MapPropertySource("settings", properties));
                context.getBeanFactory().registerSingleton("settings", settings);
                provider.ifPresent(known -> context.getBeanFactory().registerSingleton("provider", known));
            });
            return new Server(
                    application.run("--spring.config.location=classpath:/application.properties"), lock, settings);
        } catch (RuntimeException | IOException e) {
            lock.close();
            throw e;
        }
    }

    public URI address() {
        return address;
    }

    /** What whoever started the server needs to know, such as how to sign in. */
    public List<String> notices() {
        return service(Startup.class).notices();
    }

    public <T> T service(Class<T> type) {
        return context.getBean(type);
    }

    public void awaitStop() throws InterruptedException {
        stopped.await();
    }

    @Override
    public void close() throws IOException {
        context.close();
        lock.close();
    }

    private static void requireFreePort(Settings settings) throws IOException {
        if (settings.port() < 0 || settings.port() > 0xffff) {
            throw new Refused("A port is a number from 0 to 65535.");
        }
        try {
            new ServerSocket(settings.port(), 1, settings.address()).close();
        } catch (BindException e) {
            throw new Refused(
                    "Port " + settings.port() + " on " + settings.address().getHostAddress() + " cannot be used ("
                            + e.getMessage() + "). Choose another with --port.");
        }
    }
}
