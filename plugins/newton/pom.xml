<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.vnlab</groupId>
    <artifactId>vnlab-plugins</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>vnlab-newton</artifactId>
  <description>An interior-point solver with the growth factor as an unknown.</description>

  <dependencies>
    <dependency>
      <groupId>org.vnlab</groupId>
      <artifactId>vnlab-toolkit</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.vnlab</groupId>
      <artifactId>vnlab-lp</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.vnlab</groupId>
      <artifactId>vnlab-generators</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.vnlab</groupId>
      <artifactId>vnlab-fixtures</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
