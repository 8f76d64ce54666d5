<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.extremereg</groupId>
    <artifactId>extremereg</artifactId>
    <version>1.2.0-SNAPSHOT</version>
  </parent>

  <artifactId>knime-api</artifactId>
  <packaging>pom</packaging>
  <description>The KNIME 5.8 signatures that the plugin compiles against. Never shipped or run.</description>

  <!-- One module for each bundle that the plugin requires. -->
  <modules>
    <module>org.knime.core</module>
    <module>org.knime.core.ui</module>
    <module>org.knime.filehandling.core</module>
    <module>org.knime.time</module>
  </modules>

  <properties>
    <!-- These checks would have a signature differ from KNIME's, or a method have a real body. -->
    <errorprone.args>-Xplugin:ErrorProne -Xep:DoNotCallSuggester:OFF -Xep:UnusedTypeParameter:OFF -Xep:TypeParameterUnusedInFormals:OFF</errorprone.args>
  </properties>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <configuration>
            <archive>
              <manifestFile>MANIFEST.MF</manifestFile>
            </archive>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
