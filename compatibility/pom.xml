<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.kinegrad</groupId>
    <artifactId>kinegrad-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>kinegrad-compatibility</artifactId>
  <description>Checks that what worked with a release still works</description>

  <properties>
    <argLine>-XX:TieredStopAtLevel=1</argLine>
    <jar.skipIfEmpty>true</jar.skipIfEmpty>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.kinegrad</groupId>
      <artifactId>kinegrad-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.kinegrad</groupId>
      <artifactId>kinegrad-spark</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <proc>none</proc>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
