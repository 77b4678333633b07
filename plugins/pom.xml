<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.vnlab</groupId>
    <artifactId>vnlab-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>vnlab-plugins</artifactId>
  <description>The built-in plugins, one module for each family.</description>
  <packaging>pom</packaging>

  <modules>
    <module>generators</module>
    <module>readers</module>
    <module>lp</module>
    <module>minover</module>
    <module>newton</module>
    <module>contracting</module>
    <module>sampler</module>
    <module>auto</module>
    <module>autocatalysis</module>
    <module>observables</module>
    <module>theory</module>
    <module>executors</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.vnlab</groupId>
      <artifactId>vnlab-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
