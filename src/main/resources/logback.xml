<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <conversionRule conversionWord="trace" class="org.tariffdesk.server.PrivateTraces"/>
  <!-- Standard output is for results alone. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd HH:mm:ss} %-5level %logger{0}: %msg%n%trace</pattern>
    </encoder>
  </appender>
  <logger name="org.tariffdesk" level="INFO"/>
  <logger name="org.drools" level="ERROR"/>
  <logger name="org.kie" level="ERROR"/>
  <logger name="org.apache.poi" level="OFF"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
