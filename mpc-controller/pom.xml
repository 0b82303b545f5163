<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>energy.lookahead</groupId>
    <artifactId>lookahead-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>lookahead-mpc-controller</artifactId>
  <description>Decides when and on what to plan, and emits the retained actions.</description>

  <dependencies>
    <dependency>
      <groupId>energy.lookahead</groupId>
      <artifactId>lookahead-core</artifactId>
    </dependency>
    <dependency>
      <groupId>energy.lookahead</groupId>
      <artifactId>lookahead-optimiser</artifactId>
    </dependency>
    <dependency>
      <groupId>energy.lookahead</groupId>
      <artifactId>lookahead-streaming</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.cel</groupId>
      <artifactId>compiler</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <!-- Its tests feed it a market, and have what it does priced. -->
    <dependency>
      <groupId>energy.lookahead</groupId>
      <artifactId>lookahead-forecast-publisher</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>energy.lookahead</groupId>
      <artifactId>lookahead-settlement</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
