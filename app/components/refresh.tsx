"use client";
import { useRouter } from "next/navigation";
import { useEffect } from "react";

/** Refreshes the page every two seconds while it is mounted. */
export function Refresh(): undefined {
  const router = useRouter();
  useEffect(() => {
    const timer = setInterval(() => router.refresh(), 2000);
    return () => clearInterval(timer);
  }, [router]);
}
