<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>energy.lookahead</groupId>
    <artifactId>lookahead-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>lookahead-scenario</artifactId>
  <description>Reads the scenario file.</description>

  <dependencies>
    <dependency>
      <groupId>energy.lookahead</groupId>
      <artifactId>lookahead-study</artifactId>
    </dependency>
    <dependency>
      <groupId>energy.lookahead</groupId>
      <artifactId>lookahead-market-data</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-text</artifactId>
    </dependency>
  </dependencies>
</project>
