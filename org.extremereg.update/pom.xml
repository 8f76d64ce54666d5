<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.extremereg</groupId>
    <artifactId>extremereg</artifactId>
    <version>1.2.0-SNAPSHOT</version>
  </parent>

  <artifactId>org.extremereg.update</artifactId>
  <packaging>eclipse-repository</packaging>
  <description>The update site, as a folder and as a zip.</description>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-maven-plugin</artifactId>
        <version>${tycho.version}</version>
        <extensions>true</extensions>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <pomDependencies>consider</pomDependencies>
          <executionEnvironment>JavaSE-17</executionEnvironment>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-repository-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <!-- True would ship knime-api in place of KNIME. -->
          <includeAllDependencies>false</includeAllDependencies>
          <repositoryName>ExtremeReg</repositoryName>
          <finalName>extremereg-update-site</finalName>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The two jars of metadata are signed between assembling the site and zipping it. -->
    <profile>
      <id>release</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.eclipse.tycho</groupId>
            <artifactId>tycho-p2-repository-plugin</artifactId>
            <executions>
              <execution>
                <id>default-assemble-repository</id>
                <phase>prepare-package</phase>
              </execution>
              <execution>
                <id>check-checksums</id>
                <phase>package</phase>
                <goals>
                  <goal>verify-repository</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-jarsigner-plugin</artifactId>
            <executions>
              <execution>
                <id>sign</id>
                <phase>prepare-package</phase>
                <configuration>
                  <processMainArtifact>false</processMainArtifact>
                  <archiveDirectory>${project.build.directory}/repository</archiveDirectory>
                  <includes>*.jar</includes>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
